#!/usr/bin/env python3
"""Files as people have them: archives, cartridges, and kinds that are refused."""

import bz2
import io
import lzma
import struct
import subprocess
import tarfile
import unittest
import zipfile
from pathlib import Path

from harness import CONFIG, RunnerTest, basic_lines, main

LOADS_PART = '+name 1, 8, 1, "part" : lda #0 : jsr LOAD : jmp $c000'


class Containers(RunnerTest):
    def saying(self, text: str, name: str = "p.prg") -> bytes:
        return Path(self.with_sys_line(f'+print "{text}" : rts', name=name)).read_bytes()

    def in_two_parts(self) -> dict[str, bytes]:
        self.with_sys_line(LOADS_PART, name="main.prg")
        self.assemble('+print "second part" : rts\n!fill 600', "part.prg")
        return {name: Path(name).read_bytes() for name in ("part.prg", "main.prg")}


@unittest.skipUnless("define HAVE_MINIZIP" in CONFIG, "built without minizip")
class Zip(Containers):
    def packed(self, members: dict[str, bytes]) -> str:
        with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, contents in members.items():
                archive.writestr(name, contents)
        return "a.zip"

    def disk(self, *texts: str) -> bytes:
        Path("made.d64").unlink(missing_ok=True)
        for text in texts:
            self.saying(text)
            subprocess.run(["cc1541", "-q", "-f", text, "-w", "p.prg", "made.d64"], check=True)
        return Path("made.d64").read_bytes()

    def test_program_finds_its_parts(self) -> None:
        members = {"game/" + name: data for name, data in self.in_two_parts().items()}
        junk = {"README": b"Read me.", "__MACOSX/game/._main.prg": b"\1\x08\0\0"}
        for name in ("main.prg", "part.prg"):
            Path(name).unlink()
        self.prints("SECOND PART", self.packed(junk | members))

    def test_a_disk_is_preferred_and_members_can_be_named(self) -> None:
        self.packed({"loose.prg": self.saying("loose"), "x/Side A.D64": self.disk("one", "two")})
        self.prints("ONE", "a.zip")
        self.prints("TWO", "a.zip:two")
        self.prints("TWO", "a.zip:side a.d64:two")
        self.prints("LOOSE", "a.zip:loose.prg")

    def test_as_a_drive_it_is_read_only(self) -> None:
        before = Path(self.packed({"a.d64": self.disk("one")})).read_bytes()
        self.assemble(
            """+name 1, 9, 1, "one" : lda #0 : jsr LOAD : jsr $080d
            +open 15, 9, 15, "s:one" : ldx #15 : jsr CHKIN
            jsr CHRIN : jsr CHROUT : jsr CHRIN : jmp CHROUT"""
        )
        self.assertEqual(self.runs("--drive", "9=a.zip", "p.prg").stdout, b"ONE26")
        self.assertEqual(Path("a.zip").read_bytes(), before)

    def test_as_a_tape(self) -> None:
        self.packed({"b.tap": Path(self.medium("files.tap")).read_bytes()})
        self.assemble('+open 1, 1, 0, "" : ldx #1 : jsr CHKIN : jsr CHRIN : jmp CHROUT')
        self.assertEqual(self.runs("--tape", "a.zip", "p.prg").stdout, b"F")

    def test_refusals(self) -> None:
        self.refuses("holds no program", self.packed({"notes.txt": b"text"}))
        self.refuses("no TAP", "--tape", "a.zip", self.assemble("rts"))
        self.refuses("16 MiB", self.packed({"huge.d64": bytes((16 << 20) + 1)}))
        self.refuses("10,?000", self.packed({f"{n}.txt": b"" for n in range(10001)}))

    def test_damage_is_never_run(self) -> None:
        sound = Path(self.packed({"a.prg": self.saying("whole")})).read_bytes()
        central = sound.index(b"PK\1\2")
        for place, bits, cause in ((40, 0x10, "damaged"), (central + 8, 1, "encrypted|password")):
            Path("a.zip").write_bytes(sound[:place] + bytes([sound[place] ^ bits]) + sound[place + 1 :])
            self.refuses(f"({cause})", "a.zip")
        Path("a.zip").write_bytes(sound[:-30])
        self.refuses("damaged", "a.zip")


class Disks(Containers):
    def test_ornaments_before_the_program_are_passed_over(self) -> None:
        Path("empty").write_bytes(b"\1\x08\0\0")
        self.saying("found")
        files = "-f ----- -w empty -f title -w empty -f data -T SEQ -w empty -f it -w p.prg"
        subprocess.run(f"cc1541 -q {files} a.d64".split(), check=True)
        self.prints("FOUND", "a.d64")

    def test_so_are_files_of_other_types(self) -> None:
        self.saying("found")
        subprocess.run("cc1541 -q -f notes -T SEQ -w p.prg a.d64".split(), check=True)
        self.refuses("no program found", "a.d64")
        subprocess.run("cc1541 -q -f it -w p.prg a.d64".split(), check=True)
        self.prints("FOUND", "a.d64")


class Autostart(Containers):
    MESSAGES = "lda $9d : sta EXIT"

    def test_over_the_stack(self) -> None:
        self.runs(self.assemble("!fill 256, 2 : nop : nop : nop\n" + self.MESSAGES, at=0x100), status=128)

    def test_over_basics_main_vector(self) -> None:
        code = f"{self.MESSAGES} : !fill $300 - * : !word $e38b, $02a7"
        self.runs(self.assemble(code, at=0x2A7), status=128)

    def test_over_the_kernals_vectors(self) -> None:
        for vector, rest in ((0x326, "$f6ed"), (0x314, "$fe66")):
            with self.subTest(vector):
                code = f"!word go, {rest}\ngo lda #7 : sta EXIT"
                self.runs(self.assemble(code, at=vector), status=7)

    def test_below_basic_with_a_program_in_it(self) -> None:
        lines = basic_lines(0x801, b'\x99"INSIDE"')[2:]
        Path("p.prg").write_bytes(b"\0\4" + b" " * 0x400 + b"\0" + lines)
        self.prints("INSIDE\n", "--no-rom", "p.prg")

    def test_run_turns_the_messages_off(self) -> None:
        self.runs(self.with_sys_line(self.MESSAGES), status=0)


class Lynx(Containers):
    def setUp(self) -> None:
        super().setUp()
        self.in_two_parts()
        subprocess.run("cbmconvert -v0 -L a.lnx -n main.prg part.prg".split(), check=True)
        for name in ("main.prg", "part.prg"):
            Path(name).unlink()

    def test_program_finds_its_parts(self) -> None:
        self.prints("SECOND PART", "a.lnx")

    def test_files_of_every_type(self) -> None:
        subprocess.run(["cbmconvert", "-v0", "-L", "b.lnx", "-d", self.medium("files.d64")], check=True)
        for name in ("big", "one", "code 2", "records"):
            self.assemble(
                f"""+open 2, 9, 2, "{name}" : ldx #2 : jsr CHKIN : ldy #0
-               jsr CHRIN : sta $2000,y : iny : bne - : jsr CLRCHN : lda #2 : jmp CLOSE"""
            )
            read = [
                self.runs("--drive", f"9={medium}", "--dump", "0x2000-0x20ff=-", "p.prg").stdout
                for medium in ("b.lnx", "files.d64")
            ]
            self.assertEqual(read[0], read[1], name)

    def test_relative_file_before_another(self) -> None:
        Path("r.r00").write_bytes(b"C64File\0" + b"R".ljust(17, b"\0") + b"\x0a" + b"x" * 600)
        Path("s.p00").write_bytes(b"C64File\0" + b"S".ljust(18, b"\0") + self.saying("after"))
        subprocess.run("cbmconvert -v0 -L b.lnx -p r.r00 s.p00".split(), check=True)
        self.prints("AFTER", "b.lnx:s")

    def test_cut_short(self) -> None:
        Path("a.lnx").write_bytes(Path("a.lnx").read_bytes()[:-500])
        self.refuses("Lynx archive is damaged", "a.lnx")


class Cartridges(Containers):
    def made(self, size: int, kind: int = 0, chips: int = 1) -> str:
        """Prints the last byte of the ROM."""
        self.assemble(
            f"""!word start, start : !byte $c3, $c2, $cd, $38, $30
start       jsr $ff84 : jsr $ff87 : jsr $ff8a : jsr $ff81
            lda {0x8000 + size - 1} : jsr CHROUT : lda #0 : sta EXIT""",
            at=0x8000,
        )
        rom = Path("p.prg").read_bytes()[2:].ljust(size, b"Z")
        header = b"C64 CARTRIDGE   " + struct.pack(">IHHBB", 64, 0x100, kind, 0, size == 0x2000)
        part = size // chips
        packets = (
            b"CHIP" + struct.pack(">IHHHH", part + 16, 0, 0, 0x8000 + at, part) + rom[at : at + part]
            for at in range(0, size, part)
        )
        Path("a.crt").write_bytes(header.ljust(64, b"\0") + b"".join(packets))
        return "a.crt"

    def test_plain_ones_start(self) -> None:
        for size, chips in ((0x2000, 1), (0x4000, 1), (0x4000, 2)):
            self.assertEqual(self.runs(self.made(size, chips=chips)).stdout.strip(), b"Z")

    def test_refusals(self) -> None:
        self.refuses("no plain cartridge", self.made(0x2000, kind=32))
        Path("a.crt").write_bytes(Path(self.made(0x2000)).read_bytes()[:-1])
        self.refuses("cut short", "a.crt")
        banked = bytearray(Path(self.made(0x2000)).read_bytes())
        banked[64 + 11] = 1
        Path("a.crt").write_bytes(banked)
        self.refuses("no plain cartridge", "a.crt")


class OtherKinds(Containers):
    def test_each_is_refused_by_name(self) -> None:
        program = self.saying("ran")
        tape = io.BytesIO()
        with tarfile.open(fileobj=tape, mode="w") as archive:
            archive.add("p.prg")
        for contents, name in (
            (b"7z\xbc\xaf\x27\x1c" + bytes(40), "7z"),
            (b"Rar!\x1a\7\0" + bytes(40), "RAR"),
            (lzma.compress(program), "xz"),
            (bz2.compress(program), "bzip2"),
            (b"\x28\xb5\x2f\xfd" + bytes(40), "zstd"),
            (tape.getvalue(), "tar"),
            (b"\xfe\3ID" + b"".join(bytes([0x41 + n // 21, n % 21, 0]) for n in range(168)), "Zipcode"),
            (b"PSID\0\2" + bytes(200), "SID"),
            (b"sim65\2\0" + bytes(40), "sim65"),
            (b"\0\5\x16\7" + bytes(40), "macOS"),
            (b"GCR-1541" + bytes(40), "G64"),
        ):
            with self.subTest(name):
                Path("file").write_bytes(contents)
                self.refuses(f"file: .*{name}.*not a program", "file")


class Guesses(Containers):
    def guessed(self, name: str) -> str:
        """The crash of a guessed machine names it."""
        jam = self.assemble("!byte 2", "jam.prg", 0x340)
        said = self.runs("--no-rom", "--load", jam, "--start", "0x340", name, status=126).stderr
        self.assertIn(b"--machine", said)
        return said.decode().split("the machine ")[1].split()[0]

    def test_by_chips_and_calls(self) -> None:
        for at, code, machine in (
            (0x1001, "sta $ff15", "plus4"),
            (0x1001, "sta $900f", "vic20-5k"),
            (0x1001, "rts : !fill 4000", "plus4"),
            (0x0401, "sta $e84c", "pet"),
            (0x0401, "sta $e84c : jsr $e121", "pet80"),
            (0x0401, "sta $e84c : sta $8400", "pet80"),
            (0x0401, "sta $e84c : sta $83e7 : sta $87d0", "pet"),
            (0x0401, "sta $e84c : sta $8400 : jsr $e015 : jsr $e06b", "pet"),
            (0x0401, "jsr $ca1c", "pet2"),
            (0x0401, "sta $900f : sta $1e00", "vic20-3k"),
            (0x4001, "sta $d600", "c128"),
        ):
            with self.subTest(code):
                self.assertEqual(self.guessed(self.with_sys_line(code + " : rts", at)), machine)

    def test_by_code_that_loads_anywhere(self) -> None:
        for code, machine in (
            ("sta $ff00 : jsr $ff7d : sta $d505", "c128"),
            ("sta $ff3f : sta $ff19 : sta $0c00", "plus4"),
            ("sta $d020", "c64"),
            ("brk\n" + "jsr $d744 : jsr $d717\n" * 4 + "nop", "pet"),
        ):
            with self.subTest(code):
                self.assertEqual(self.guessed(self.assemble(code + " : rts", at=0x3000)), machine)

    def test_by_basic(self) -> None:
        for line, machine in (
            (b"\x9736879,8", "vic20-5k"),
            (b"\x9765301,8", "plus4"),
            (b"\x97239,0", "plus4"),
            (b"\x971319,13", "plus4"),
            (b"\xeb:\xec", "plus4"),
            (b"\x99", "vic20"),
        ):
            with self.subTest(line):
                Path("p.prg").write_bytes(basic_lines(0x1001, line))
                self.assertEqual(self.guessed("p.prg"), machine)

    def test_by_calls_that_the_entry_does_not_reach(self) -> None:
        for machine, calls in (
            ("vic20", (0xCEFD, 0xCD8A, 0xD79E, 0xD7F7, 0xCAD7, 0xD08B, 0xD391, 0xC533)),
            ("plus4", (0x9491, 0x9314, 0x9D84, 0x9DE4, 0x903E, 0x96A5, 0x9471, 0x8818)),
            ("c64", (0xCEFD, 0xCD8A, 0xD79E, 0xD7F7, 0xCAD7)),
        ):
            code = "rts\n" + "\n".join(f"jsr {call}" for call in calls)
            self.assertEqual(self.guessed(self.assemble(code, at=0x3000)), machine)

    def test_by_what_is_printed(self) -> None:
        split, fitted = b'\x99"\x93WHAT IS THE LENGTH OF\x11FER THE SIDE"', b'\x99"WHAT IS THE LENGTH OF THE SIDE"'
        for lines, machine in (
            ([split, split], "plus4"),
            ([split, split, fitted], "vic20"),
            ([b'\x99"\x9b"'], "plus4"),
            ([b'\x99"\x9e"'], "vic20"),
        ):
            with self.subTest(lines):
                Path("p.prg").write_bytes(basic_lines(0x1001, *lines))
                self.assertEqual(self.guessed("p.prg"), machine)

    def test_by_the_columns_of_tab(self) -> None:
        for address, line, machine in (
            (0x1001, b"\x99\xa322)", "vic20"),
            (0x1001, b"\x99\xa323)", "plus4"),
            (0x1001, b"\x99\xa344)", "vic20"),
            (0x1001, b"\x99\xa330):\x9736879,8", "vic20-5k"),
            (0x0401, b"\x99\xa340)", "pet"),
            (0x0401, b"\x99\xa341)", "pet80"),
            (0x0401, b"\x99\xa380)", "pet"),
        ):
            with self.subTest(line):
                Path("p.prg").write_bytes(basic_lines(address, line))
                self.assertEqual(self.guessed("p.prg"), machine)

    def test_by_a_listing(self) -> None:
        for text, machine in (("10 bank 1", "c128"), ("10 do:a=peek(65310)", "plus4"), ("10 poke 59468,14:poke 32768,1", "pet")):
            Path("p.bas").write_text(text)
            self.assertEqual(self.guessed("p.bas"), machine)

    def test_by_what_later_basics_print(self) -> None:
        for text, machine in (
            ('10 printusing"#";1', "c128"),
            ("10 if ds then print ds$", "c128"),
        ):
            with self.subTest(text):
                Path("p.bas").write_text(text)
                self.assertEqual(self.guessed("p.bas"), machine)

    def test_by_a_heading(self) -> None:
        for heading, text, machine in (
            ("Commodore 128 BASIC 7/7.1", "10 print", "c128"),
            ("Unexpanded VIC20 / C16 / Plus4", "10 scnclr", "plus4"),
            ("Commodore 64 or 128", "10 bank 1", "c128"),
        ):
            with self.subTest(heading):
                Path("p.bas").write_text(f"!- Import of :\n!- {heading}\n{text}")
                self.assertEqual(self.guessed("p.bas"), machine)

    def test_what_stays_on_the_c64(self) -> None:
        for text in ('10 ds$="":print ds$;fre(0)', "!- Commodore 64\n10 print fre(0):end:sys 38251"):
            Path("p.bas").write_text(text)
            self.assertLess(int(self.runs("p.bas").stdout), 0)  # as only a C64's is

    def test_a_wide_window_needs_80_columns(self) -> None:
        for right, options, columns in (40, [], 80), (39, [], 40), (79, ["--columns=40"], 40):
            Path("p.bas").write_text(f"10 print rwindow(2):end\n20 window 0,0,{right},24")
            self.prints(f" {columns}\n", *options, "p.bas")

    def test_a_named_machine_is_no_guess(self) -> None:
        said = self.runs("--machine", "plus4", self.assemble("!byte 2", at=0x3000), status=126)
        self.assertNotIn(b"guess", said.stderr)


if __name__ == "__main__":
    main("cc1541", "cbmconvert")
