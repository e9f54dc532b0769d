#!/usr/bin/env python3
"""What kernal-run takes as a program, and where it starts it."""

import gzip
import subprocess
from pathlib import Path

from harness import CONFIG, SOURCE, RunnerTest, basic_lines, main

HELLO = '+print "hi" : rts'
SYS, REM, PRINT, PEEK = b"\x9e", b"\x8f", b"\x99", b"\xc2"
PLUS, TIMES = b"\xaa", b"\xac"
SAY_HI = bytes.fromhex("a94820d2ffa9494cd2ff")


class Entry(RunnerTest):
    def code_after(self, *lines: bytes) -> str:
        """Lines of BASIC, then JAMs, then code at 2304."""
        Path("p.prg").write_bytes(basic_lines(0x0801, *lines).ljust(257, b"\2") + SAY_HI)
        return "p.prg"

    def test_load_address(self) -> None:
        self.prints("HI", self.assemble(HELLO))

    def test_chaining_through_basics_load(self) -> None:
        chain = (
            "lda #1 : ldx #<name : ldy #>name : jsr $ffbd : lda #0 : sta $0a\n"
            "sta $b9 : jmp $e16f\nname !byte $51"
        )
        self.assertIn(b"?FILE NOT FOUND", self.runs(self.assemble(chain), status=1).stdout)
        self.with_sys_line(HELLO, name="q")
        self.prints("HI", "p.prg")
        # As Lorenz's tests do: with the return dropped, and a JMP for a link.
        for start in ("", 'jmp + : !byte 0, $97 : !text "2,0:", $9e, "2066", 0, 0, 0\n+'):
            self.prints("HI", "--no-rom", self.assemble(f"{start} pla : pla : {chain}", at=0x801))

    def test_sys_lines(self) -> None:
        peeks = PEEK + b"(43)" + PLUS + b"256" + TIMES + PEEK + b"(44)" + PLUS + b"255"
        for lines in (
            [SYS + b"2304"],
            [SYS + b" (2304)"],
            [SYS + b"23 04 BY SOMEONE"],
            [REM + SYS + b"1", b":" + SYS + b"2304:" + REM],
            [SYS + peeks],
        ):
            with self.subTest(lines):
                self.prints("HI", self.code_after(*lines))

    def test_sys_line_with_a_wrong_link(self) -> None:
        program = Path(self.code_after(SYS + b"2304"))
        program.write_bytes(b"\x01\x08\x0d\x04" + program.read_bytes()[4:])
        self.prints("HI", "p.prg")

    def test_code_where_basic_would_be(self) -> None:
        self.prints("HI", self.assemble(HELLO, at=0x0801))

    def test_start_skips_basic(self) -> None:
        self.code_after(PRINT + b'"' + SYS + b'1":' + SYS + b"2304")
        for address in ("2304", "0x900", "$0900"):
            self.prints("HI", "--start", address, "p.prg")

    def test_start_indirect(self) -> None:
        self.assemble("!word + : !byte 2\n+ " + HELLO)
        self.prints("HI", "--start-indirect", "0xc000", "p.prg")

    def test_cartridge(self) -> None:
        self.assemble('!word +, + : !pet "CBM80"\n+ +print "hi" : jmp $fce2', at=0x8000)
        self.prints("HI", "p.prg")

    def test_a_cartridges_mark_in_a_program(self) -> None:
        """BASIC stays in view, and a SYS line comes first."""
        mark = '* = $8000 : !word cold, cold : !pet "CBM80"\ncold jsr $e453 : +put 67 : jmp $fce2\n* = $bfff : brk'
        self.prints("C", self.assemble("brk\n" + mark, at=0x7800))
        self.prints("S", self.with_sys_line("+put 83 : rts\n" + mark))

    def test_lines_of_a_cbm_ii(self) -> None:
        lines = [b"\x8f" + b"X" * 200] * 2 + [b"\x99\xc2(213);"]
        Path("p.prg").write_bytes(basic_lines(0x0003, *lines))
        self.prints(" 79", "--max-cycles", "1e6", "p.prg")

    def test_program_that_takes_over_basics_loop(self) -> None:
        self.assemble(f"!byte 2\ngo {HELLO}\n* = $0300 : !word $e38b, go", at=0x02A7)
        self.prints("HI", "p.prg")

    def test_code_beneath_basic(self) -> None:
        self.prints("HI", self.assemble(HELLO, at=0xB000))
        self.prints("HI", "--machine", "c128", self.assemble(HELLO, at=0x5000))

    def test_further_files(self) -> None:
        self.assemble(HELLO, "far.prg", at=0x3000)
        Path("letter").write_bytes(b"Q")
        self.assemble("jsr $3000 : lda $4000 : jmp CHROUT")
        self.prints("HIQ", "--load", "far.prg", "--load", "letter@$4000", "p.prg")
        self.prints("HI", "--load", "far.prg", "--start", "0x3000")

    def test_image_for_a_bare_6502(self) -> None:
        memory = bytearray(b"\0\0".ljust(0x10000, b"\2"))
        memory[0xF000:0xF004] = bytes.fromhex("584c01f0")  # CLI, and a loop
        Path("image").write_bytes(memory)
        self.runs("--load", "image@0", "--start", "0xf000", "--max-cycles", "1e5", status=124)

    def test_basics_pointers_show_the_free_memory(self) -> None:
        for at, first, expected in (
            (0x0801, 0x2B, (0x0801, 0x080E, 0x080E, 0x080E, 0xA000, 0, 0xA000)),
            (0x1C01, 0x2D, (0x1C01, 0x0400, 0x0400, 0x0400, 0xFF00, 0, 0xFF00)),
            (0x0401, 0x28, (0x0401, 0x040E, 0x040E, 0x040E, 0x8000, 0, 0x8000)),
            (0xC000, 0x2B, (0x0801, 0x0803, 0x0803, 0x0803, 0xA000, 0, 0xA000)),
        ):
            with self.subTest(at=at):
                name = self.assemble("rts") if at == 0xC000 else self.with_sys_line("rts", at)
                dump = self.runs("--dump", f"{first}-{first + 13}=-", name).stdout
                self.assertEqual(dump, b"".join(word.to_bytes(2, "little") for word in expected))

    def test_state_that_load_leaves(self) -> None:
        self.with_sys_line("lda $ba : sta $c000 : rts")
        end = 0x0801 + Path("p.prg").stat().st_size - 2
        result = self.runs("--dump", "$2b-$2e=-", "--dump", "$c000-$c000=-", "p.prg")
        self.assertEqual(result.stdout, b"\x01\x08" + end.to_bytes(2, "little") + b"\x08")


class Answers(RunnerTest):
    def test_a_new_question_gives_up_an_unread_return(self) -> None:
        for between, given, read in (
            ('13, "?"', b"n\nx\n", "X"),
            ('13, "A? "', b"n\n\nx\n", "\n"),
            ('13, "?"', b"no\n", "O"),
            ('"?", 13', b"n\nx\n", "\n"),
            ('13, "A"', b"n\nx\n", "\n"),
        ):
            with self.subTest(between=between, given=given):
                program = self.assemble(
                    "jsr $ffcf : lda #<text : ldy #>text : jsr $ab1e\n"
                    f'jsr $ffcf : jmp $ffd2\ntext !text {between}, "=", 0'
                )
                self.assertEqual(self.runs(program, given=given).stdout.decode().split("=")[1], read)


class Machines(RunnerTest):
    # Fills one row and starts the next, so the screen shows its width.
    RULER = "ldy #81\n- +put 'X' : dey : bne -\n rts"

    def width(self, *arguments: str) -> int:
        self.runs("--dump-screen=screen", *arguments)
        return len(Path("screen").read_text().split()[0])

    def test_machine_follows_from_the_program(self) -> None:
        for at, code, screen in (
            (0x0401, "", 0x8000),
            (0x0801, "", 0x0400),
            (0x1001, "", 0x1E00),
            (0x1001, "sta $ff19", 0x0C00),
            (0x1201, "", 0x1000),
            (0x1C01, "lda #0 : jsr $ff6b", 0x0400),
        ):
            with self.subTest(at=at, code=code):
                self.with_sys_line(f"{code}\n+put 'X' : rts", at)
                self.prints("X\x18", "--dump", f"{screen}-{screen}=-", "p.prg")

    def test_columns(self) -> None:
        self.with_sys_line(self.RULER, 0x1C01)
        self.assertEqual(self.width("p.prg"), 40)
        self.assertEqual(self.width("--columns", "80", "p.prg"), 80)
        self.with_sys_line(self.RULER, 0x0401)
        self.assertEqual(self.width("p.prg"), 40)
        self.assertEqual(self.width("--columns", "80", "p.prg"), 80)
        self.assertEqual(self.width("--machine", "vic20", "p.prg"), 22)
        self.refuses("no such screen", "--machine", "c64", "--columns", "80", "p.prg")


class Containers(RunnerTest):
    def save_two(self, option: str, image: str, device: int) -> None:
        """Saves FIRST, which prints its device and loads SECOND, which says 2."""
        self.assemble(
            f"""lda $ba : ora #'0' : jsr CHROUT
            ldx $ba : ldy #1 : jsr SETLFS
            lda #6 : ldx #<second : ldy #>second : jsr SETNAM
            lda #0 : jsr LOAD : jmp $3100
second      !pet "second"
            * = $3100 : +put '2' : rts""",
            "parts.prg",
            at=0x3000,
        )
        saves = "".join(
            f'+name 1, {device}, 1, "{name}"\n lda #0 : sta $fb : lda #{page} : sta $fc\n'
            f" lda #$fb : ldx #$80 : ldy #{page} : jsr SAVE\n"
            for name, page in (("first", 0x30), ("second", 0x31))
        )
        self.runs("--create", option, image, "--load", "parts.prg", self.assemble(saves + " rts"))

    def test_disk(self) -> None:
        for image in ("a.d64", "b.d71", "c.d81"):
            self.save_two("--drive", f"8={image}", 8)
            before = Path(image).read_bytes()
            self.prints("82", image)
            self.assertEqual(Path(image).read_bytes(), before)
        for name in ("second", "SECOND", "s*"):
            self.prints("2", f"a.d64:{name}")
        self.prints("92", "--drive", "8=.", "a.d64")
        self.prints("92", "--drive", "9=./a.d64", "a.d64")
        self.refuses('"third" not found', "a.d64:third")
        Path("a.d64").rename("no:suffix")
        self.prints("2", "no:suffix:second")

    def test_tape(self) -> None:
        self.save_two("--tape", "a.tap", 1)
        self.prints("12", "a.tap")
        self.prints("2", "a.tap:second")
        self.refuses('"third" not found', "a.tap:third")

    def test_p00(self) -> None:
        program = Path(self.assemble(HELLO)).read_bytes()
        Path("x").write_bytes(b"C64File\0" + b"HI".ljust(18, b"\0") + program)
        self.prints("HI", "x")

    def test_compressed(self) -> None:
        Path("x").write_bytes(gzip.compress(Path(self.assemble(HELLO)).read_bytes()))
        if "#define HAVE_ZLIB" in CONFIG:
            self.prints("HI", "x")
        else:
            self.refuses("zlib", "x")

    def test_bundled_example(self) -> None:
        example = str(SOURCE / "man/examples/hello.a")
        subprocess.run(["acme", "-f", "cbm", "-o", "hello.prg", example], check=True)
        for _ in range(2):
            text = self.runs("hello.prg").stdout
            self.assertRegex(text, b"^Hello from a 6502.*\n.*KERNAL.\n$")
            self.assertEqual(Path("greeting").stat().st_size, len(text))
        self.runs("--drive", "8=none", "hello.prg", status=1)


class BadPrograms(RunnerTest):
    def test_each_names_its_cause(self) -> None:
        disk = Path(self.medium("blank.d64")).read_bytes()
        for contents, cause in (
            (b"", "empty"),
            (b"\x01", "too short"),
            (b"\x01\x08", "too short"),
            (b"\xff\xff\x60\x60", r"pass \$FFFF"),
            (b"\x7fELF\2\1\1" + bytes(100), "ELF"),
            (b"PK\3\4" + bytes(100), "ZIP"),
            (b'print "hello"\n', "text file"),
            (b"C64File\0HI", "P00"),
            (disk, "no program"),
            (disk[:-1000], "truncated"),
            (disk + b"more", "no disk image"),
            (b"C64-TAPE-RAW\1", "(?i:truncated|short|header)"),
        ):
            with self.subTest(cause):
                Path("bad.prg").write_bytes(contents)
                self.refuses(f"bad.prg: .*{cause}", "bad.prg")

    def test_disk_that_is_cut_short_enough_to_be_a_prg(self) -> None:
        for block in (bytes(256), b"\x4b" + b"\1" * 255, b"\1\x0a" + b"\x60" * 254):
            with self.subTest(block[:2]):
                Path("cut.D64").write_bytes(block * 100)
                self.refuses("cut.D64: 25600 bytes.*truncated", "cut.D64")
        padded = HELLO + "\n!fill 300"
        self.prints("HI", self.with_sys_line(padded, name="misnamed.d64"))
        self.prints("HI", self.assemble(padded, "misnamed.d64"))

    def test_half_a_program_is_not_run(self) -> None:
        disk = Path(self.medium("files.d64")).read_bytes()
        entry = disk.index(b"CODE\xa0")
        track, sector = disk[entry - 2 : entry]
        block = (sum(21 if before < 18 else 19 for before in range(1, track)) + sector) * 256
        for link, cause in ((bytes([99, 0]), "66"), (bytes([track, sector]), "")):
            Path("bad.d64").write_bytes(disk[:block] + link + disk[block + 2 :])
            self.refuses(f"cannot be read: {cause}", "bad.d64:code")

    def test_last_byte_of_memory_fits(self) -> None:
        Path("top").write_bytes(b"\xff\xff\x2a")
        self.prints("*", "--load", "top", "--dump", "$ffff-$ffff=-", self.assemble("rts"))

    def test_missing_and_unfit_paths(self) -> None:
        self.refuses("absent.prg: No such file", "absent.prg")
        self.refuses("directory", ".")
        self.refuses("not a disk or tape image", self.assemble("rts") + ":name")
        self.refuses(r"pass \$FFFF", "--load", "p.prg@65535", "p.prg")


if __name__ == "__main__":
    main()
