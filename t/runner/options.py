#!/usr/bin/env python3
"""The command line, the devices that it attaches, and where it is described."""

import re
import subprocess
import sys
from pathlib import Path

from harness import CAT, CONFIG, RUNNER, SOURCE, RunnerTest, main

COMPLETION = SOURCE / "lib/runner/options/completion/kernal-run"


def send(device: int, channel: int, name: str, text: str) -> str:
    return f"""+open 1, {device}, {channel}, "{name}" : ldx #1 : jsr CHKOUT
        +print "{text}" : +put 13 : jsr CLRCHN : lda #1 : jsr CLOSE : rts"""


class Usage(RunnerTest):
    def complete(self, line: str) -> list[str]:
        script = '. "$0"; COMP_LINE=$1 COMP_POINT=${#1}; _kernal_run "$2"; echo "${COMPREPLY[@]}"'
        command = ["bash", "-c", script, str(COMPLETION), f"kernal-run {line}", RUNNER]
        return subprocess.check_output(command, text=True).split()

    def test_version(self) -> None:
        self.assertRegex(self.runs("--version").stdout, rb"^kernal-run \(libkernal\) \d+\.\d+")

    def test_every_option_is_described_everywhere(self) -> None:
        parser = (SOURCE / "lib/runner/options/table.c").read_text()
        known = set(re.findall(r'{"([a-z0-9-]+)", "', parser))
        help_text = self.runs("--help").stdout.decode()
        pages = [(SOURCE / "man" / name).read_text() for name in ("kernal-run.1", "kernal-testing.7")]
        manual = "".join(re.findall(r"(?m)^\.(?:It Fl|Ss .*\n\.Fl) .*\n", "".join(pages)))
        self.assertIn("machine", known)
        self.assertEqual(set(re.findall(r"(?m)^  --([a-z0-9-]+)", help_text)), known)
        self.assertEqual(set(re.findall(r"(?:Fl|,) -([a-z0-9-]+)", manual)), known)
        self.assertEqual({word[2:] for word in self.complete("--")}, known)

    def test_completion(self) -> None:
        Path("disk.d64").touch()
        self.assertEqual(self.complete("--screen t"), ["terminal"])
        self.assertEqual(self.complete("--echo --screen=r"), ["raw"])
        self.assertEqual(self.complete("--drive 9=d"), ["disk.d64"])
        self.assertEqual(self.complete("--machine c64 "), ["disk.d64"])
        self.assertEqual(self.complete("program --ech"), [])

    def test_bad_options(self) -> None:
        self.assemble("rts")
        for options, cause in (
            ("--frobnicate", "--frobnicate: no such option"),
            ("--machine zx81", "zx81: expected c64"),
            ("--drive 7=.", "8 to 30"),
            ("--drive 31=.", "8 to 30"),
            ("--drive 8=", "N=PATH"),
            ("--drive 9=absent.d64", "absent.d64: .*--create"),
            ("--tape absent.tap", "absent.tap: .*--create"),
            ("--printer 8=x", "4 to 7"),
            ("--printer 4=p.prg", "would overwrite"),
            ("--read-only 9", "no device 9"),
            ("--read-only 4", "a drive"),
            ("--text 1", "a drive"),
            ("--raw 8", "a printer"),
            ("--baud 9600", "--rs232"),
            ("--baud fast", "bits a second"),
            ("--rs232 ./absent", "absent"),
            ("--screen full", "stream, terminal or raw"),
            ("--screen terminal", "--screen stream"),
            ("--columns 41", "40 or 80"),
            ("--speed 0", "factor"),
            ("--timeout -1", "seconds"),
            ("--timeout nan", "seconds"),
            ("--max-cycles 10x", "cycles"),
            ("--start 65536", "address"),
            ("--start-indirect c000", "address"),
            ("--load p.prg@", "address"),
            ("--dump 1-2", "FROM-TO=FILE"),
            ("--dump 2-1=x", "above"),
            ("--dump 1-z=x", "address"),
            ("--labels p.prg", "no labels"),
            ("--basic p.prg", "not a ROM image"),
        ):
            with self.subTest(options):
                self.refuses(cause, *options.split(), "p.prg")
        self.refuses("--drive: needs a value", "--drive")

    def test_list_ports(self) -> None:
        if "#define HAVE_SERIALPORT" not in CONFIG:
            self.refuses("libserialport", "--list-ports")
        elif sys.platform == "linux" and not Path("/sys/class/tty").exists():
            self.refuses("mount /sys", "--list-ports")
        else:
            result = self.runs("--list-ports")
            self.assertRegex(result.stdout + result.stderr, b"\t|no serial ports")


class Devices(RunnerTest):
    def test_drives(self) -> None:
        Path("nine").mkdir()
        self.runs("--drive", "9=nine", self.assemble(send(9, 2, "out,s,w", "Ab")))
        self.assertEqual(Path("nine/out").read_bytes(), b"\xc1B\r")

    def test_text_drive(self) -> None:
        self.runs("--text", "8", self.assemble("+put 14\n" + send(8, 2, "out,s,w", "Ab")))
        self.assertEqual(Path("out").read_text(), "Ab\n")

    def test_drives_that_take_nothing(self) -> None:
        self.assemble(send(8, 2, "out,s,w", "Ab"))
        self.runs("--read-only", "8", "p.prg")
        self.runs("--drive", "8=none", "p.prg")
        self.assertFalse(Path("out").exists())

    def test_only_a_named_drive_scratches_by_wildcard(self) -> None:
        Path("victim").touch()
        self.runs(self.assemble(send(8, 15, "", "s:v*")))
        self.assertTrue(Path("victim").exists())
        self.runs("--drive", "8=.", "p.prg")
        self.assertFalse(Path("victim").exists())

    def test_create_spares_what_exists(self) -> None:
        before = Path(self.medium("files.d64")).read_bytes()
        self.runs("--create", "--drive", "9=files.d64", self.assemble("rts"))
        self.assertEqual(Path("files.d64").read_bytes(), before)

    def test_printers(self) -> None:
        self.assemble(f"+put '<' : jsr go : +put '>' : rts\ngo {send(5, 7, '', 'Ab')}")
        self.prints("<Ab\n>", "--printer", "5=-", "p.prg")
        self.runs("--raw", "5", "--printer", "5=out", "p.prg")
        self.assertEqual(Path("out").read_bytes(), b"\xc1B\r")

    def test_rs232(self) -> None:
        self.assemble(
            """+open 2, 2, 0, "8" : ldx #2 : jsr CHKOUT : +put 'Q' : jsr CLRCHN
            ldx #2 : jsr CHKIN : jsr CHRIN : jmp CHROUT"""
        )
        self.prints("Q", "--rs232", "loop", "--baud", "115200", "p.prg")


class Stream(RunnerTest):
    def test_lines_are_whole_and_not_echoed(self) -> None:
        self.prints("A" * 5000 + "\n", self.assemble(CAT), given=b"a" * 5000)

    def test_echo(self) -> None:
        self.assemble("- jsr CHRIN : cmp #13 : bne - : +put 13 : +put '.' : rts")
        self.prints("\n.", "p.prg", given=b"one\n")
        self.prints("ONE\n.", "--echo", "p.prg", given=b"one\n")

    def test_getin_ends_with_the_input(self) -> None:
        self.assemble("- jsr GETIN : beq - : jsr CHROUT : lda #0 : sta $c6 : jmp -")
        self.prints("ONE\nTWO\n", "p.prg", given=b"one\ntwo\n")

    def test_raw(self) -> None:
        every = bytes(range(256)).replace(b"\x1b", b"")
        self.assertEqual(self.runs("--screen", "raw", self.assemble(CAT), given=every).stdout, every)

    def test_control_codes_are_dropped(self) -> None:
        self.assemble("!for .code, 0, 12 { +put .code }\n+put 27 : +put 29 : +put 'A' : rts")
        self.prints("A", "p.prg")


if __name__ == "__main__":
    main("bash")
