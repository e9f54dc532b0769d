#!/usr/bin/env python3
"""BASIC under kernal-run: how programs end and chain, and what machine code may do to BASIC."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "runner"))

from harness import RunnerTest, main

MACHINES = ("c64", "vic20", "pet2", "pet")


class BasicTest(RunnerTest):
    def assemble(self, code: str, name: str = "p.prg", at: int = 0xC000) -> str:
        return super().assemble(code.replace("\n        ", "\n"), name, at)

    def listing(self, *lines: str, name: str = "p.bas") -> str:
        Path(name).write_text("".join(f"{10 * n} {line}\n" for n, line in enumerate(lines, 1)))
        return name

    def words(self, *arguments: str, given: str = "", status: int = 0) -> str:
        """The output, with single spaces between its words."""
        return " ".join(
            self.runs("--no-rom", *arguments, given=given.encode(), status=status)
            .stdout.decode()
            .split()
        )

    def extended(self, code: str, *typed: str) -> str:
        """What is printed for these lines, after SYS has run the code."""
        output = self.words(
            "--drive",
            "8=.",
            given="\n".join(
                [f'load"{self.assemble(code)}",8,1', "new", 'sys49152:?"go"', *typed, ""]
            ),
        )
        return output.partition("GO READY.")[2].replace(" READY.", "").strip()


class Endings(BasicTest):
    def test_prompt(self) -> None:
        for machine, free in zip(MACHINES, ("38911 BASIC", "28159", "31743", "31743")):
            with self.subTest(machine):
                output = self.words("--machine", machine, given="print 6*7\n")
                self.assertIn(f"{free} BYTES FREE READY. 42 READY.", output)

    def test_statuses(self) -> None:
        for machine in MACHINES:
            for line, status in (("end", 0), ("stop", 0), ("print 1/0", 1), ("print#1", 1)):
                with self.subTest(machine=machine, line=line):
                    self.words("--machine", machine, self.listing(line), status=status)

    def test_queued_keys_are_obeyed(self) -> None:
        keys = "for i=0 to 3:read k:poke 631+i,k:next:poke 198,4:data 63,52,50,13"
        self.assertIn("42", self.words(self.listing(keys)))
        code = "ldx #3\n- lda keys,x : sta 631,x : dex : bpl -\n"
        code += 'lda #4 : sta 198 : rts\nkeys !text "?42", 13'
        self.assertIn("42", self.words(self.with_sys_line(code)))

    def test_error_is_forgotten_when_keys_go_on(self) -> None:
        self.words(self.listing("poke 631,63:poke 632,13:poke 198,2:print 1/0"))

    def test_machine_code_moves_the_text_pointer(self) -> None:
        point = "lda #<text : sta $7a : lda #>text : sta $7b : "
        text = 'rts\ntext !byte $3a, $99, "7", 0, 0, 0'
        self.assertEqual(self.words(self.with_sys_line(point + text)), "7")
        self.assertEqual(self.words(self.with_sys_line(point + "sta $75 : " + text)), "")

    def test_chaining_as_lorenzs_suite_does(self) -> None:
        chain = """+put '{0}' : lda #0 : sta $0a : sta $b9 : lda #1 : sta $b7
        lda #<name : sta $bb : lda #>name : sta $bc : pla : pla : jmp $e16f
        name !byte '{0}' + 1"""
        for letter in "ABC":
            self.with_sys_line(
                chain.format(letter) if letter < "C" else "+put 'C' : rts", name=letter.lower()
            )
        self.assertEqual(self.words("./a"), "ABC")

    def test_cursor_right_is_a_space_only_for_basic(self) -> None:
        """A compiled or packed BASIC program starts as any machine code does."""
        gap = "+put 'A' : jsr $ab3b : +put 'B' : rts"
        self.prints("AB", self.with_sys_line(gap))
        self.prints("A B", self.with_sys_line("jsr $a81d : " + gap))
        self.prints("A B", self.with_sys_line("sec : jsr $fff0 : " + gap))
        self.prints("AB", self.with_sys_line("clc : ldx #0 : ldy #0 : jsr $fff0 : " + gap))

    def test_print_passes_the_wide_pets_vector(self) -> None:
        """The hook is INC $D9, JMP $E20C."""
        hook = "for i=0 to 4:read b:poke 780+i,b:next:data 230,217,76,12,226"
        loop = 'for i=1 to 99:poke 236,226+223*(i>97):print mid$("hal",1,-3*(i>96));:next:poke 236,226'
        self.assertEqual(self.words("--machine", "pet80", self.listing(hook, loop)), "halibmibm")

    def test_an_extension_stays_for_its_input(self) -> None:
        hook = "lda #<h : sta {0} : lda #>h : sta {0}+1 : {1}\nh php : inc 2 : plp : jmp {2}"
        wedge = "lda #$4c : sta $7c : " + hook + "\nw cmp #$3a : bcs + : jmp $80\n+ rts"
        for code, printed in (
            (hook.format("$308", "rts", "$a7e4"), "READY. -1 READY."),
            (hook.format("$308", "jmp $a474", "$a7e4"), "READY. -1 READY."),
            (wedge.format("$7d", "rts", "w"), "READY. -1 READY."),
            ("lda #$4c : sta $8a : " + hook.format("$8b", "rts", "$a82b"), "READY. -1 READY."),
            (hook.format("$300", "rts", "$e38b"), ""),
            ("ldx #19\n- txa : ora #$20 : sta $300,x : dex : bpl - : rts", ""),
            ("lda #9 : sta $303 : rts", ""),
            ("lda #9 : sta $305 : " + hook.format("$308", "rts", "$a7e4"), ""),
            ("lda #$4c : sta $80 : rts", ""),
            ("ldx #$1f : lda #$4c\n- sta $70,x : dex : bpl - : rts", ""),
        ):
            with self.subTest(code):
                program = self.with_sys_line(code)
                self.assertEqual(self.words(program, given="print peek(2)>0\n"), printed)
                self.assertEqual(self.words(program), "")
                self.assertEqual(self.words("--eof", program), "")

    def test_a_guard_against_list_is_no_extension(self) -> None:
        self.assertEqual(self.words(self.listing("poke 775,200:print 1"), given="print 2\n"), "1")

    def test_an_error_ends_an_extended_program(self) -> None:
        hook = "poke 740,76:poke 741,228:poke 742,167:poke 777,2"
        self.assertEqual(self.words(self.listing(hook), given="print 7\n"), "READY. 7 READY.")
        self.assertNotIn("7", self.words(self.listing(hook, "oops"), given="print 7\n", status=1))

    def test_ways_back_to_basic_end_the_run_in_silence(self) -> None:
        for target in ("$a474", "($a000)", "($a002)", "$a480", "$fce2"):
            with self.subTest(target):
                self.assertEqual(
                    self.words(self.with_sys_line(f"jmp {target}"), given="print 1\n"), ""
                )

    def test_links_that_loop(self) -> None:
        self.assertIn(
            "UNDEF'D",
            self.words(self.listing("rem", "rem", "poke 2049,1:poke 2050,8:goto 20"), status=1),
        )
        self.words("--max-cycles", "1e6", self.listing("poke 2049,1:poke 2050,8:list"), status=124)

    def test_string_plus_a_prefix(self) -> None:
        for machine in MACHINES:
            for line in ('print "a"+-1', 'print "a"+not 1'):
                output = self.words("--machine", machine, self.listing(line), status=1)
                self.assertIn("?TYPE MISMATCH", output)

    def test_place_that_is_no_entry(self) -> None:
        self.refuses(r"\$B5F1.*no entry point.*--basic", self.assemble("jsr $b5f1"), status=126)


class Extensions(BasicTest):
    def test_usr(self) -> None:
        code = "lda #<f : sta 785 : lda #>f : sta 786 : rts\nf jsr $b1aa : iny : jmp $b391"
        self.assertEqual(self.extended(code, "?usr(41)*2"), "84")

    def test_chrget_wedge_sees_every_byte(self) -> None:
        code = """lda #$4c : sta $7c : lda #<w : sta $7d : lda #>w : sta $7e : rts
        w cmp #'!' : bne + : lda #'7'
        + cmp #':' : bcs + : jmp $80
        + rts"""
        self.assertEqual(self.extended(code, "?1!+!", "a!=3:?a7"), "24 3")

    def test_chrget_wedge_that_does_not_return(self) -> None:
        code = """lda #$4c : sta $7c : lda #<w : sta $7d : lda #>w : sta $7e : rts
        w cmp #'!' : bne + : jmp $b248
        + cmp #':' : bcs + : jmp $80
        + rts"""
        self.assertEqual(self.extended(code, "a=1", "a=23!", "?a"), "?ILLEGAL QUANTITY ERROR 1")

    def test_wedge_takes_itself_out_from_the_rom(self) -> None:
        code = """ldx #23
        - lda $e3a2,x : cpx #9 : bcs + : lda keep,x
        + sta $73,x : dex : bpl - : rts"""
        start = "ldx #8\n- lda $73,x : sta keep,x : dex : bpl -\n"
        self.assertEqual(self.extended(start + code + "\nkeep !fill 9", "?1+1"), "2")

    def test_new_statement_and_its_message(self) -> None:
        code = """lda #<g : sta $308 : lda #>g : sta $309 : rts
        g jsr $73 : cmp #'@' : beq + : jsr $79 : jmp $a7e7
        + jsr $b79b : txa : beq + : jsr $ffd2 : jmp $a7ae
        + lda #<m : sta $22 : lda #>m : jmp $a445
        m !text "NOTHIN", $c7"""
        self.assertEqual(self.extended(code, "for i=65 to 67:@i:next", "@0"), "ABC ?NOTHING ERROR")

    def test_copy_of_the_rom_in_ram(self) -> None:
        copy = "for a=40960 to 49151:poke a,peek(a):next:poke 1,54"
        rename = "poke 41848,72:poke 41118,81"  # the R of READY, and the E of END
        swap = "poke 41042,peek(41046):poke 41043,peek(41047)"  # SGN goes to ABS
        output = self.words(given=f"{copy}\n{rename}:{swap}\n?sgn(-5):qnd:?1\n")
        self.assertTrue(output.endswith("HEADY. 5 HEADY."), output)

    def test_patch_at_the_start_of_a_statement(self) -> None:
        copy = "for a=40960 to 49151:poke a,peek(a):next:poke 1,54"
        patch = "poke 43037,76:poke 43038,69:poke 43039,171"  # RESTORE jumps to OUTQST
        self.assertTrue(
            self.words(given=f"{copy}\n{patch}\nrestore:restore\n").endswith("?? READY.")
        )

    def test_cartridge_in_ram_starts_by_reset(self) -> None:
        code = """ldx #8\n- lda c,x : sta $8000,x : dex : bpl - : jmp $fce2
        c !word s, s : !byte $c3, $c2, $cd, $38, $30
        s +put '*' : cli : jmp $a474"""
        self.assertEqual(self.words(self.with_sys_line(code), given="?5\n"), "* READY. 5 READY.")

    def test_pet_shows_its_version(self) -> None:
        for machine, byte in (("pet2", "1"), ("pet", "160")):
            self.assertEqual(
                self.words("--machine", machine, self.listing("print peek(50003)")), byte
            )


class Clock(BasicTest):
    """The figures are the jiffies that the original ROM takes under --basic."""

    WORK = {
        "for i=1 to 2000:next": 116,
        "for i=1 to 300:a=sin(i)*i/3+sqr(i):next": 1444,
        'for i=1 to 500:a$=mid$(str$(i)+"abc",2,4):b=val(a$):next': 583,
        "dim m(20,20):for i=0 to 20:for j=0 to 20:m(i,j)=m(j,i)+1:next j,i": 311,
        "for i=1 to 500:gosub 30:if i and 1 then read a:restore": 253,
        "dim a$(300):for i=0 to 300:a$(i)=str$(i):next:a=fre(0)": 638,
    }

    def test_statements_take_the_originals_time(self) -> None:
        for line, jiffies in self.WORK.items():
            with self.subTest(line):
                rest = "next:" if "gosub" in line else ""
                output = self.words(
                    self.listing('ti$="000000":' + line, rest + "print ti:end", "return:data 12")
                )
                self.assertAlmostEqual(int(output) / jiffies, 1, delta=0.15)

    def test_collection_of_many_strings(self) -> None:
        """More strings than one search of the collector holds, in an order that it must keep."""
        program = self.listing(
            "n=5000:dim a$(n):for i=0 to n:a$(i)=chr$(i and 255):next",
            "for i=0 to n step 2:a$(i)=chr$(asc(a$(i))):next:f=fre(0):p=40960",
            "for s=1 to 0 step -1:for i=s to n step 2:p=p-1:e=e-(peek(p)<>(i and 255)):next i,s",
            "print e;peek(51)+256*peek(52)-p",
        )
        self.assertEqual(self.words(program), "0 0")


class Tails(BasicTest):
    def called(self, code: str, line: str = "sys 49152", status: int = 0) -> str:
        return self.words("--load", self.assemble(code), self.listing(line), status=status)

    def test_print_from_an_item_and_from_a_formula(self) -> None:
        for address in "$aaa4", "$aab5":
            code = f"jsr $aefd : jmp {address}"
            self.assertEqual(self.called(code, 'sys 49152,6*7;"x"'), "42 X")

    def test_errors_with_the_number_in_a_or_x(self) -> None:
        for code in "lda #20 : ldx #1 : jmp $a43b", "ldx #20 : jmp $ad9b":
            self.assertIn("DIVISION BY ZERO", self.called(code, status=1))

    def test_poke_of_a_at_the_integer_in_fac(self) -> None:
        code = "lda #$c1 : sta $64 : lda #2 : sta $65 : jsr $b804 : lda #42 : jmp $b828"
        self.assertEqual(self.called(code, "sys 49152:print peek(49410)"), "42")

    def test_sum_whatever_the_zero_flag(self) -> None:
        code = "ldy #21 : jsr $b3a2 : jsr $bc0c : lda #0 : sta $6f : jsr $b86f\n"
        code += "jsr $bddd : jmp $ab1e"
        self.assertEqual(self.called(code), "42")

    def test_block_move_of_the_plus4(self) -> None:
        code = "".join(
            f"lda #<{value} : sta {at} : lda #>{value} : sta {at + 1}\n"
            for at, value in ((0x5F, 0x4000), (0x5A, 0x4002), (0x58, 0x5002))
        )
        mover = self.assemble(code + "jmp $88c7", at=0x3000)
        program = self.listing("poke 16385,42:sys 12288:print peek(20481)")
        self.assertEqual(self.words("--machine", "plus4", "--load", mover, program), "42")


if __name__ == "__main__":
    main()
