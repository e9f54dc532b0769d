#!/usr/bin/env python3
"""Traces, labels, dumps and the report of a crash."""

from pathlib import Path

from harness import RunnerTest, main


class Debugging(RunnerTest):
    NESTED = "jsr outer : rts\nouter lda #$80 : ldx #1 : jsr inner : rts\ninner !byte 2"

    def report(self, *arguments: str, status: int = 0) -> list[str]:
        return self.runs(*arguments, status=status).stderr.decode().splitlines()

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


if __name__ == "__main__":
    main()
