#!/usr/bin/env python3
"""The programs of man/examples and the examples in the pages work, and say why when they fail."""

import gzip
import os
import re
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("builddir", ".")).resolve()
PATIENCE = 60
BAM = 0x16504  # four bytes for each track of a D64
DISK_NAME = 0x16590
FIRST_ENTRY = 0x16602  # the type of a D64's first file
FIRST_NAME = FIRST_ENTRY + 3


class Example(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        for name in ("files.d64", "blank.d64", "blank.d81"):
            packed = SOURCE / "t/conformance/media" / f"{name}.gz"
            Path(name).write_bytes(gzip.decompress(packed.read_bytes()))

    def execute(self, command: str, status: int, given: bytes = b"") -> tuple[str, str]:
        program, *arguments = command.split()
        result = subprocess.run(
            [BUILD / "t/everyday" / program, *arguments],
            input=given,
            capture_output=True,
            timeout=PATIENCE,
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stdout.decode(), result.stderr.decode()

    def output(self, command: str, given: bytes = b"") -> str:
        printed, said = self.execute(command, 0, given)
        self.assertEqual(said, "")
        return printed

    def fails(self, command: str, why: str) -> None:
        self.assertRegex(self.execute(command, 1)[1], why)

    def patch(self, offset: int, *values: int) -> None:
        with open("files.d64", "r+b") as image:
            image.seek(offset)
            image.write(bytes(values))


class ListAndCopy(Example):
    def test_list(self) -> None:
        self.patch(FIRST_ENTRY, 0xC1)
        self.patch(FIRST_ENTRY + 32, 0x01)
        lines = [line.split() for line in self.output("list files.d64").splitlines()]
        self.assertEqual(lines[:2], [["NOTES", "1", "SEQ<"], ["BIG", "24", "*SEQ"]])
        self.assertEqual(lines[-2:], [["RECORDS", "4", "REL"], ["628", "blocks", "free"]])

    def test_list_takes_nuls_in_the_header_and_after_a_name(self) -> None:
        whole = self.output("list files.d64")
        self.patch(DISK_NAME, *bytes(23))
        self.patch(FIRST_NAME + len("NOTES") + 1, *bytes(10))
        self.assertEqual(self.output("list files.d64"), whole)

    def test_list_says_why(self) -> None:
        self.fails("list missing.d64", "^list: missing.d64: No such file")
        self.patch(FIRST_ENTRY - 2, 99, 1)
        self.fails("list files.d64", "66, ?ILLEGAL TRACK")

    def test_copy_keeps_bytes_and_type(self) -> None:
        data = bytes(range(256)) * 40
        os.mkdir("from")
        os.mkdir("to")
        Path("from/data").write_bytes(data)
        self.output("copy from DATA blank.d81")
        self.output("copy blank.d81 data to")
        self.assertEqual(Path("to/data").read_bytes(), data)
        self.output("copy files.d64 o* blank.d81")
        self.assertRegex(self.output("list blank.d81"), "DATA +41 .*\nONE +1  USR\n")

    def test_copy_says_why(self) -> None:
        self.fails("copy files.d64 none blank.d64", "none: 62, ?FILE NOT FOUND")
        self.fails("copy files.d64 records blank.d64", "not a PRG, SEQ or USR")
        self.output("copy files.d64 big blank.d64")
        self.fails("copy files.d64 big blank.d64", "63, ?FILE EXISTS")

    def test_copy_leaves_no_half_file(self) -> None:
        os.mkdir("from")
        Path("from/huge").write_bytes(bytes(200000))
        self.fails("copy from huge blank.d64", "DISK FULL")
        self.patch(FIRST_ENTRY + 33, 99)
        self.fails("copy files.d64 big blank.d64", "66, ?ILLEGAL TRACK")
        self.patch(0, 99, 1)  # the link of track 1, sector 0
        self.patch(FIRST_ENTRY + 33, 1, 0)
        self.fails("copy files.d64 big blank.d64", "66, ?ILLEGAL TRACK")
        self.assertEqual(self.output("list blank.d64"), "664 blocks free\n")


class Terminal(unittest.TestCase):
    @unittest.skipUnless(Path("/proc/self/status").exists(), "needs Linux's /proc")
    def test_it_sleeps_while_idle(self) -> None:
        for port in ("loop", "pty:line"):
            with self.subTest(port), tempfile.TemporaryDirectory() as folder:
                self.assertLess(self.wakes_in_half_a_second(port, folder), 3)

    def wakes_in_half_a_second(self, port: str, folder: str) -> int:
        pipe = subprocess.PIPE
        with subprocess.Popen(
            [BUILD / "t/rs232/terminal", port], stdin=pipe, stdout=pipe, cwd=folder
        ) as process:
            try:
                status = Path(f"/proc/{process.pid}/status")
                deadline = time.monotonic() + PATIENCE
                while "State:\tS" not in status.read_text() and time.monotonic() < deadline:
                    time.sleep(0.01)
                before = status.read_text()
                time.sleep(0.5)
                after = status.read_text()
            finally:
                process.kill()
        self.assertIn("State:\tS", after)
        switches = re.compile(r"\nvoluntary_ctxt_switches:\s*(\d+)")
        first, last = switches.findall(before), switches.findall(after)
        return int(last[0]) - int(first[0]) if first else 0


class Pages(Example):
    HANGS = "20 04 c0 60 4c 04 c0"
    CAT = "20 cf ff 20 d2 ff 4c 00 c0"

    def test_writing_a_file(self) -> None:
        with open("blank.d64", "r+b") as image:
            image.seek(BAM)
            image.write(bytes(4 * 17) + bytes((17, 0xFC, 0xFF, 7)) + bytes(4 * 17))
        for page, name in (("kernal_open", "notes"), ("kernal_open_file", "letter")):
            os.mkdir(page)
            self.output(f"manual {page} {page}")
            (written,) = Path(page).glob(f"{name}*")
            self.assertEqual(written.read_bytes(), b"HELLO\r")
            self.fails(f"manual {page} files.d64", "63, ?FILE EXISTS")
            self.fails(f"manual {page}", "device not present")
            self.fails(f"manual {page} blank.d64", "72, ?DISK FULL")

    def test_mounting(self) -> None:
        self.output("manual kernal_mount")
        self.assertRegex(self.output("list work.d64"), "^NOTES +1  SEQ")
        self.fails("manual kernal_mount", "63, ?FILE EXISTS")
        os.rename("work.d64", "side1.d64")
        self.fails("manual kernal_mount_2", "side2.d64: No such file")
        os.rename("blank.d64", "side2.d64")
        self.output("manual kernal_mount_2")

    def test_asking_a_drive(self) -> None:
        self.assertRegex(self.output("manual kernal_open_file_2 files.d64"), "^NOTES SEQ 1\nBIG")
        self.fails("manual kernal_open_file_2", "device not present")
        self.assertRegex(self.output("manual kernal_listen files.d64"), "^73,CBM DOS.*,00\n$")
        self.fails("manual kernal_listen", "does not answer")

    def test_reading_a_file(self) -> None:
        Path("notes").write_bytes(b"TEXT")
        self.assertEqual(self.output("manual kernal_chrin ."), "TEXT")
        self.execute("manual kernal_chrin blank.d64", 1)

    def test_loading(self) -> None:
        self.fails("manual kernal_load .", "file not found")
        Path("game").write_bytes(bytes.fromhex("00c0 60"))
        self.output("manual kernal_load .")
        self.fails("manual kernal_attach_tape", "games.tap: No such file")
        Path("games.tap").write_bytes((SOURCE / "t/conformance/media/files.tap.gz").read_bytes())
        self.output("manual kernal_attach_tape")

    def test_small_jobs(self) -> None:
        for page, printed in (
            ("kernal_new", "HELLO\n"),
            ("kernal_attach", "six: channel 2 closed\n"),
            ("kernal_init", ""),
            ("kernal_sync", ""),
            ("kernal_attach_acia", ""),
            ("kernal_plot", " " * 40),
            ("kernal_stop", "Y"),
            ("kernal_memtop", "38912 bytes free\n"),
            ("kernal_petscii_to_unicode", "U+2660\n"),
        ):
            self.assertEqual(self.output(f"manual {page}"), printed, page)

    def test_printer(self) -> None:
        os.mkdir("paper.txt")
        self.fails("manual kernal_attach_printer", "paper.txt: Is a directory")
        os.rmdir("paper.txt")
        self.output("manual kernal_attach_printer")
        self.assertEqual(Path("paper.txt").read_text(), "hello\n")

    def test_console(self) -> None:
        self.assertEqual(self.output("manual kernal_attach_console", b"hi\n"), "HI\n")

    def test_launch(self) -> None:
        self.fails("manual kernal_launch_prepare", "game.d64: No such file")
        os.mkdir("from")
        Path("from/game").write_bytes(bytes.fromhex("00c0 a941 4cd2ff"))
        os.rename("blank.d64", "game.d64")
        self.output("copy from game game.d64")
        self.assertIn("A", self.output("manual kernal_launch_prepare"))

    def test_basic(self) -> None:
        self.assertRegex(self.output("manual kernal_add_basic"), r"2 *1\.41421356")

    def test_basic_is_linked_only_where_it_is_used(self) -> None:
        for program, uses_it in (("list", False), ("manual", True)):
            path = BUILD / "t/everyday" / program
            self.assertEqual(b"kernal_basic_init" in path.read_bytes(), uses_it, program)

    def test_version(self) -> None:
        self.output("manual kernal_new_2")

    def test_line(self) -> None:
        self.assertEqual(self.output("manual kernal_attach_rs232"), "3 bytes have come\n")

    def test_waiting(self) -> None:
        self.output("manual kernal_set_blocking", b"a\n")
        self.fails("manual kernal_set_blocking", "end of input")
        self.assertEqual(self.output(f"manual kernal_pollfds . {self.CAT}", b"hi\n"), "HI\n")
        self.fails("manual kernal_pollfds . 02", "JAM")

    def test_running(self) -> None:
        self.assertEqual(self.output("manual kernal_run . a9 41 4c d2 ff"), "A")
        self.fails("manual kernal_run . 02", r"\$C000: a JAM")
        self.assertEqual(self.output("manual kernal_vector"), "HELLO5 bytes\n")
        self.assertEqual(self.output("manual kernal_peek"), "0 files are open\n")
        self.assertEqual(self.output("manual kernal_cpu_init"), "5\n")

    def test_testing(self) -> None:
        doubled = self.output("manual kernal_call . 0a 60")
        self.assertEqual(doubled, "A is 14 after 8 cycles\n")
        self.fails(f"manual kernal_call . {self.HANGS}", "budget")
        self.output("manual kernal_watch . 8d 00 20 60")
        self.fails("manual kernal_watch . a9 07 85 fb 60", r"^\$C002: wrote \$07 to \$00FB\n")
        self.fails(f"manual kernal_watch . {self.HANGS}", r"\n  called from \$C000\n$")


if __name__ == "__main__":
    unittest.main()
