#!/usr/bin/env python3
"""Traces, labels, dumps and the report of a crash."""

from pathlib import Path

from harness import RunnerTest, main


class Debugging(RunnerTest):
    NESTED = "jsr outer : rts\nouter lda #$80 : ldx #1 : jsr inner : rts\ninner !byte 2"

    def report(self, *arguments: str, status: int = 0) -> list[str]:
        return self.runs("--machine=c64", *arguments, status=status).stderr.decode().splitlines()

    def test_trace(self) -> None:
        Path("in").write_bytes(b"Q")
        self.assemble(
            """+open 2, 8, 3, "iN" : ldx #2 : jsr CHKIN : jsr CHRIN : jsr READST
            jsr CLRCHN : ldx #9 : jsr CHKOUT : +name 1, 8, 0, "no" : lda #0
            ldx #0 : ldy #$20 : jsr LOAD : jmp $ffde"""
        )
        trace = self.report("--trace", "p.prg")
        self.assertEqual(trace[0], "$C006 SETLFS(2, 8, 3)")
        self.assertEqual(
            [line[6:] for line in trace[1:8]],
            [
                r'SETNAM("I\xce")',
                r'OPEN(2, 8, 3, "I\xce") = ok',
                "CHKIN(2) = ok",
                "CHRIN() = $51 'Q', ST=$40",
                "READST() = $40",
                "CLRCHN()",
                "CHKOUT(9) = error 3 (file not open)",
            ],
        )
        self.assertRegex(trace[10], r'LOAD\(1, 8, 0, "NO", verify=0, address=\$2000\) = error 4')
        self.assertRegex(trace[11], r"RDTIM\(.*\) = A=\$")

    def test_trace_of_a_load_over_its_name(self) -> None:
        Path("ab").write_bytes(b"\x00\x20XY")
        self.assemble(
            """lda #'A' : sta $2000 : lda #'B' : sta $2001 : lda #2 : ldx #0 : ldy #$20 : jsr $ffbd
            ldx #8 : ldy #1 : jsr $ffba : lda #0 : jmp LOAD"""
        )
        self.assertRegex(self.report("--trace", "p.prg")[2], r'LOAD\(2, 8, \d, "AB",.* end \$2002')

    def test_trace_costs_the_program_no_cycles(self) -> None:
        Path("second").write_bytes(b"\x00\x20XY")
        self.assemble('+name 1, 8, 1, "second" : lda #0 : jmp LOAD')
        plain = self.report("--cycles", "p.prg")
        traced = self.report("--cycles", "--trace", "p.prg")
        self.assertRegex(traced[2], r'LOAD\(.*"SECOND",.* end \$2002')
        self.assertEqual(traced[3:], plain)

    def test_trace_cpu(self) -> None:
        Path("labels").write_text("al 00C004 .outer\nal 00C00C .inner\n")
        self.assemble(self.NESTED)
        trace = self.report("--trace-cpu", "--labels", "labels", "p.prg", status=126)
        self.assertRegex(trace[0], r"^\$C000  20 04 C0  JSR \$C004 .*; outer$")
        self.assertEqual(trace[1], "outer:")
        self.assertRegex(trace[3], r"^\$C006  A2 01     LDX #\$01 +A=80 .* P=N")

    def test_crash_names_the_callers(self) -> None:
        self.assemble(self.NESTED)
        for labels in (
            b"al 00C004 .outer\nal 00C004 .__CODE_RUN__\nal 00C006 .@1\nal 00C00C .inner",
            b"\xef\xbb\xbfal C:c00c .inner\r\nbreak c000\r\nal C:c004 .outer\r\n",
        ):
            Path("labels").write_bytes(labels)
            report = self.report("--labels", "labels", "p.prg", status=126)
            self.assertRegex(report[1], r"\$C00C  02 +JAM +A=80 X=01")
            self.assertEqual(
                report[2:],
                ["  at $C00C <inner>", "  called from $C008 <outer+4>", "  called from $C000"],
            )

    def test_zero_page_labels_do_not_name_code(self) -> None:
        Path("labels").write_text("al 0090 .ST\n")
        self.assemble("!byte 2", at=0x0820)
        self.assertEqual(self.report("--labels", "labels", "p.prg", status=126)[2:], ["  at $0820"])

    def test_labels_serve_as_addresses(self) -> None:
        Path("labels").write_text("al c001 .go\nal 0002 .result\n")
        self.assemble("!byte 2 : lda #'Z' : sta 2 : rts")
        options = "--start go --dump result-.result=- --labels labels".split()
        self.prints("Z", *options, "p.prg")

    def test_dumps_survive_a_crash(self) -> None:
        self.assemble("lda #5 : sta $0400 + 42 : sta $d800 : +put 'A' : !byte 2")
        options = "--dump 0x400-0x401=a --dump-screen=screen".split()
        self.runs(*options, "p.prg", status=126)
        self.assertEqual(Path("a").read_bytes(), b"\x01 ")
        self.assertEqual(Path("screen").read_text(), "A\n  E\n")

    def test_dump_of_the_second_bank(self) -> None:
        self.with_sys_line(
            "lda #0 : sta $fb : lda #$50 : sta $fc : lda #$fb : sta $02b9\n"
            " lda #'B' : ldx #1 : ldy #0 : jmp $ff77",
            0x1C01,
        )
        self.prints("B", "--dump", "0x15000-0x15000=-", "p.prg")

    def test_screen_follows_the_output(self) -> None:
        self.prints("HI\nHI\n", "--dump-screen", self.assemble('+print "hi" : +put 13 : rts'))

    def test_trace_of_an_rs232_open(self) -> None:
        self.assemble('+open 2, 2, 0, "a" : rts')
        trace = self.report("--trace", "--rs232", "loop", "p.prg")
        self.assertRegex(trace[2], r"OPEN\(2, 2, 0, .*\) = ok, MEMTOP moved")

    def test_rts_to_nowhere(self) -> None:
        for target in (0xBF60, 0xE4C0):  # gaps in the original ROMs
            self.assemble(f"lda #{target >> 8} : pha : lda #{target & 255} : pha : rts")
            report = self.report("p.prg", status=126)
            self.assertIn("the stack is out of balance", report[0])
            self.assertNotIn("BASIC", "".join(report))
        self.assemble("lda #$50 : pha : pha : rts")
        self.assertIn("--history", self.report("p.prg", status=126)[-1])
        self.assertNotIn("--history", "".join(self.report("--history=1", "p.prg", status=126)))

    def test_history(self) -> None:
        self.assemble("ldx #3\n- dex : bne - : ldy #7 : !byte 2")
        report = self.report("--history", "3", "p.prg", status=126)
        self.assertEqual([line[21:24] for line in report[-3:]], ["DEX", "BNE", "LDY"])
        self.assertIn("oldest first", report[-4])
        self.assertIn("oldest first", self.report("--history", "99", "p.prg", status=126)[-9])

    def test_limits_report_what_a_crash_does(self) -> None:
        Path("labels").write_text("al c004 .busy\n")
        self.assemble("jsr + : rts\n+ sei : lda #$42\n- inc 2 : jmp -")
        for limit in ("--max-cycles=5000", "--timeout=0.05"):
            report = self.report(limit, "--labels", "labels", "p.prg", status=124)
            self.assertIn("A=42", report[1])
            self.assertRegex(report[2], r"at \$C00. <busy\+[35]>")
            self.assertEqual(report[3], "  called from $C000")

    def test_stuck_program_ends_at_once(self) -> None:
        self.assemble('+print "a" : nop\n- jmp -')
        result = self.runs("p.prg", status=124)
        self.assertEqual(result.stdout, b"A")
        self.assertRegex(result.stderr, rb"\$C010: the program is in a loop that nothing can end")

    def test_stop_at(self) -> None:
        Path("labels").write_text("al c005 .done\n")
        self.assemble("+put 'A' : +put 'B' : rts")
        self.prints("A", "--labels", "labels", "--stop-at", "done", "p.prg")
        self.prints("A", "--stop-at", "0x5000", "--stop-at", "0xc004-0xc006", "p.prg")
        missed = self.report("--stop-at", "0x5000", "p.prg", status=125)
        self.assertIn("before it reached", missed[0])
        self.refuses("expected an address", "--stop-at", "done", "p.prg")
        self.refuses("expected an address", "--stop-at", "0x10000", "p.prg")
        self.refuses("FROM is above TO", "--watch", "5-4", "p.prg")
        self.assemble("!byte 2")
        self.runs("--stop-at", "0x5000", "p.prg", status=126)

    def test_watch(self) -> None:
        Path("labels").write_text("al c000 .main\nal 00fb .count\n")
        self.assemble("lda #7 : sta $fb : sta $fd : inc $fb : ldx #9 : jmp SETLFS")
        self.assertEqual(
            self.report("--labels", "labels", "--watch", "count-0xfc", "p.prg"),
            [
                "$C002 <main+2> wrote $07 to $00FB <count>",
                "$C006 <main+6> read $07 from $00FB <count>",
                "$C006 <main+6> wrote $08 to $00FB <count>",
            ],
        )
        self.assertRegex(self.report("--watch", "0xba", "p.prg")[0], r"SETLFS wrote \$09 to \$00BA")

    def test_bare_6502(self) -> None:
        Path("code").write_bytes(bytes.fromhex("58 a941 8d20d0 8d00e0 ad20d0 2d00e0 8502 4c1104"))
        options = "--bare --load code@0x400 --start 0x400 --dump 2-2=-".split()
        self.prints("A", *options, "--stop-at", "0x411")
        self.assertIn("$0411", self.report(*options, status=124)[0])


class Basic(RunnerTest):
    MACHINES = ("c64", "c128", "vic20", "plus4", "pet")

    def report(self, text: str, *arguments: str, status: int = 0) -> list[str]:
        Path("p.bas").write_text(text)
        return self.runs(*arguments, "p.bas", status=status).stderr.decode().splitlines()

    def test_traces_give_the_line(self) -> None:
        text = '10 poke 251,7\n20 a=peek(251)\n30 print "a";\n'
        self.assertEqual(
            self.report(text, "--watch", "251"),
            ["line 10 wrote $07 to $00FB", "line 20 read $07 from $00FB"],
        )
        self.assertIn("line 30 CHROUT($41 'A') = ok", self.report(text, "--trace"))

    def test_a_line_that_goes_to_itself_is_stuck(self) -> None:
        for machine in self.MACHINES:
            report = self.report("10 print 1\n20 goto 20:rem\n", "--machine", machine, status=124)
            self.assertIn("nothing can end", report[0])
            self.assertEqual(report[3:], ["  in line 20 of the BASIC program"])

    def test_an_empty_loop_is_stuck(self) -> None:
        for machine in ("c128", "plus4"):
            report = self.report('10 print "a":do : loop:end\n', "--machine", machine, status=124)
            self.assertIn("nothing can end", report[0])
            for line in ("do:i=i+1:loop", "do:loop until ti>9999", "if 0 then do:loop\n20 goto 10", "if 0 then do:loop:else wait 2,0"):
                report = self.report(f"10 {line}\n", "--machine", machine, "--max-cycles=5e6", status=124)
                self.assertIn("--max-cycles", report[0])

    def test_trace_of_a_pets_statement(self) -> None:
        report = self.report('10 open 1,3\n', "--machine", "pet", "--trace")
        self.assertIn('line 10 OPEN(1, 3, 255, "") = ST=$00', report)

    def test_other_loops_are_not(self) -> None:
        for text in ("2 goto 20\n20 goto 2\n", "20 i=i+1:goto 20\n", "20 if ti<9999 goto 20\n"):
            self.assertIn("--max-cycles", self.report(text, "--max-cycles=5e6", status=124)[0])

    def test_waiting_for_a_key_is_seen(self) -> None:
        loops = ('get a$:if a$="" then 10', "wait 198,1", "if peek(197)=64 goto 10")
        others = [("pet", loops[0]), ("c128", "getkey a$"), ("plus4", "getkey a$")]
        for machine, loop in others + [("c64", loop) for loop in loops]:
            Path("p.bas").write_text(f'10 {loop}\n20 print "got"\n')
            self.prints("", "--machine", machine, "p.bas")
            self.prints("GOT\n", "--machine", machine, "p.bas", given=b"y")


if __name__ == "__main__":
    main()
