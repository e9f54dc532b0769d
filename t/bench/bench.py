#!/usr/bin/env python3
"""Measures the figures of kernal-performance(7); `make bench` runs it.

Each is the ratio of two jobs that take turns, by the best time of each. Every
job's result is checked. Nothing here passes or fails on account of its speed.
"""

import argparse
import filecmp
import itertools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import listings

PROGRAMS = Path(__file__).resolve().parent / "programs"
BOARD = PROGRAMS.parents[2] / "man" / "examples" / "board.bas"
ANSWERS = {"sieve": 1028, "crc": 4243249865, "sort": 1497}
# sim65 is timed over so many cycles, and then gives up with this status.
YARDSTICK, OUT_OF_CYCLES = 200_000_000, 0x7E
MEGABYTE = 1 << 20
LINE = b"PACK MY BOX WITH 60 LIQUOR JUGS"
CORES = sorted(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else []


@dataclass
class Job:
    """A command, and what it must print and write to the file `copy`."""

    command: list[str | Path]
    output: bytes | None = b""
    copy_of: Path | None = None
    folder: Path = Path()
    status: int = 0


@dataclass
class Goal:
    """What a ratio must reach."""

    must: float
    more_is_better: bool = False

    def judge(self, ratio: float) -> str:
        """The ratio, and a remark if it misses what it must reach."""
        if self.more_is_better:
            remark = "" if ratio >= self.must else f"  SHORT of {self.must:g}"
            return f"{ratio:7.2f}x{remark}"
        remark = "" if ratio <= self.must else f"  OVER {self.must:g}"
        return f"{ratio:7.2f}{remark}"


class Bench:
    def __init__(self, build: Path, rounds: int, processor_time: bool) -> None:
        self.tools = build / "t" / "bench"
        self.runner = build / "kernal-run"
        self.rounds = rounds
        self.processor_time = processor_time
        self.peak_kilobytes = 0
        self.cbmbasic: Path | None = None

    def run(self, job: Job, core: int | None = None) -> tuple[float, float]:
        """Returns the elapsed and the processor seconds."""
        pin = None if core is None else lambda: os.sched_setaffinity(0, {core})
        for stale in [Path("copy"), *job.folder.glob("r.*")]:
            stale.unlink(missing_ok=True)
        done = subprocess.run(
            job.command,
            cwd=job.folder,
            input=b"",
            capture_output=True,
            check=False,
            preexec_fn=pin,
        )
        name = " ".join(map(str, job.command))
        if done.returncode != job.status:
            sys.exit(f"{name} failed:\n{done.stderr.decode(errors='replace')}")
        if job.output is not None and done.stdout != job.output:
            sys.exit(f"{name} printed {done.stdout[:80]!r}, not {job.output[:80]!r}")
        filecmp.clear_cache()
        if job.copy_of and not filecmp.cmp("copy", job.copy_of, shallow=False):
            sys.exit(f"{name} wrote the wrong bytes")
        figures = done.stderr.splitlines()[-1].split()
        if self.runner in job.command:
            self.peak_kilobytes = max(self.peak_kilobytes, int(figures[2]))
        return float(figures[0]), float(figures[1])

    def best(
        self, jobs: list[Job], times: int = 1, parallel: bool = False
    ) -> list[float]:
        """The best time of each job, out of `times` in every round.

        Cores can differ in speed, so all the jobs of a turn run on the same one.
        """
        which = 1 if self.processor_time and not parallel else 0
        cores = itertools.cycle([None] if parallel or not CORES else CORES)
        rounds = [
            [self.run(job, core)[which] for job in jobs]
            for core in itertools.islice(cores, self.rounds * times)
        ]
        return [min(column) for column in zip(*rounds)]

    def timed(self, *command: str | Path) -> list[str | Path]:
        return [self.tools / "stopwatch", *command]

    def calls(self, work: str, number: int, *drive: str) -> list[str | Path]:
        return [self.tools / "calls", work, str(number), *drive]


def report(title: str, ours: float, peer: float, ratio: float, goal: Goal) -> None:
    times = f"{ours * 1000:7.1f} {peer * 1000:7.1f}"
    print(f"{title:<35}{times} {goal.judge(ratio)}", flush=True)


def report_cost(title: str, times: list[float], must: float) -> None:
    report(title, times[0], times[1], times[0] / times[1], Goal(must))


def printed(number: int) -> bytes:
    return b"%d\n" % number


def compile_c(name: str, target: str) -> str:
    """cl65 leaves its objects beside the source, so it is given a copy."""
    source = shutil.copy(PROGRAMS / f"{name}.c", ".")
    program = f"{name}.{target}"
    subprocess.run(["cl65", "-Oirs", "-t", target, "-o", program, source], check=True)
    return program


def assemble(name: str, **symbols: int) -> str:
    source = shutil.copy(PROGRAMS / f"{name}.s", ".")
    program = "-".join([name, *map(str, symbols.values())]) + ".prg"
    command = ["cl65", "-t", "c64", "-C", "c64-asm.cfg", "-o", program]
    command += ["--asm-include-dir", str(PROGRAMS)]
    for symbol, value in symbols.items():
        command += ["--asm-define", f"{symbol}={value}"]
    subprocess.run([*command, source], check=True)
    return program


def make_source(megabytes: int) -> Path:
    """A file that counts from 0 to 255 over and over."""
    source = Path("source")
    with source.open("wb") as file:
        file.writelines([bytes(range(256)) * (MEGABYTE // 256)] * megabytes)
    return source


def cpu(bench: Bench) -> None:
    builds = [
        ("C64", bench.runner, "c64", Goal(6, True)),
        ("C128", bench.runner, "c128", Goal(6, True)),
        ("C64 in strict C89", bench.tools / "strict-run", "c64", Goal(4, True)),
    ]
    for name, answer in ANSWERS.items():
        commands = [bench.timed("sim65", compile_c(name, "sim6502"))]
        for _, runner, target, _ in builds:
            commands.append(bench.timed(runner, compile_c(name, target)))
        peer, *times = bench.best([Job(each, printed(answer)) for each in commands])
        for (title, _, _, goal), ours in zip(builds, times):
            report(f"{name}, {title} : sim65", ours, peer, peer / ours, goal)


def basic_job(bench: Bench, listing: listings.Listing, *options: str) -> Job:
    command = bench.timed(bench.runner, "--no-rom", *options, listing.save())
    return Job(command, listing.output())


def cycles_of(bench: Bench, listing: listings.Listing) -> int:
    command = basic_job(bench, listing, "--cycles").command
    Path("r.dat").unlink(missing_ok=True)
    done = subprocess.run(command, input=b"", capture_output=True, check=True)
    return int(re.findall(rb"(\d+) cycles", done.stderr)[0])


def basic(bench: Bench) -> None:
    """Beside the time that sim65 would take over the original's cycles."""
    program = compile_c("sieve", "sim6502")
    command = bench.timed("sim65", "-x", str(YARDSTICK), program)
    (yardstick,) = bench.best([Job(command, status=OUT_OF_CYCLES)])
    for listing in [*listings.workloads(), listings.stored("blocks")]:
        (ours,) = bench.best([basic_job(bench, listing)], times=2)
        peer = yardstick * cycles_of(bench, listing) / YARDSTICK
        title = f"BASIC {listing.name} : sim65"
        report(title, ours, peer, peer / ours, Goal(85, True))
    for name, machine, title in [
        ("sieve", "plus4", "Plus/4"),
        ("mandel", "plus4", "Plus/4"),
        ("sieve", "c128", "C128"),
        ("fields", "c128", "C128"),
    ]:
        listing = listings.stored(name)
        jobs = [basic_job(bench, listing, f"--machine={m}") for m in (machine, "c64")]
        report_cost(f"BASIC {name}, {title} : C64", bench.best(jobs), 2)
    for title, *pair in listings.growing():
        jobs = [basic_job(bench, listing) for listing in pair]
        report_cost(f"BASIC, {title}", bench.best(jobs), 13)


def cbmbasic(bench: Bench) -> None:
    """It spaces its output in its own way, which is not checked."""
    if not bench.cbmbasic:
        return
    runs = [(each, "c64", each.name) for each in listings.workloads()]
    runs += [(listings.report(15000), "c64", "report")]
    runs += [(listings.stored(n), "c128", f"{n}, C128") for n in ("sieve", "fields")]
    for listing, machine, name in runs:
        jobs = [
            basic_job(bench, listing, f"--machine={machine}"),
            Job(bench.timed(bench.cbmbasic, listing.save()), None),
        ]
        ours, peer = bench.best(jobs)
        title = f"BASIC {name} : cbmbasic"
        report(title, ours, peer, peer / ours, Goal(5, True))


def channels(bench: Bench) -> None:
    size = 256 * MEGABYTE
    source = make_source(size // MEGABYTE)
    for title, works, answer, copy_of, must in [
        ("chrin and readst : getc", ("chrin", "getc"), size * 255 // 2, None, 2),
        ("chrout : putc", ("chrout", "putc"), size, source, 2),
        ("read : fread", ("read", "fread"), size // 65536 * 255, None, 1.3),
        ("write : fwrite", ("write", "fwrite"), size, source, 1.3),
    ]:
        jobs = [Job(bench.calls(w, size), printed(answer), copy_of) for w in works]
        report_cost(title, bench.best(jobs), must)


def copy_job(bench: Bench, source: Path, block: int) -> Job:
    return Job(bench.timed(bench.runner, assemble("copy", BLOCK=block)), b"", source)


def copying(bench: Bench) -> None:
    source = make_source(10)
    jobs = [copy_job(bench, source, 1), copy_job(bench, source, 256)]
    report_cost("copy, select for 1 byte : for 256", bench.best(jobs), 4)


def printing(bench: Bench) -> None:
    lines = 20 * MEGABYTE // (len(LINE) + 1)
    text = Path("text")
    text.write_bytes((LINE + b"\r") * lines)
    to_screen = assemble("print", LINES=lines, TO_FILE=0)
    to_file = assemble("print", LINES=lines, TO_FILE=1)
    jobs = [
        Job(bench.timed(bench.runner, to_screen), (LINE + b"\n") * lines),
        Job(bench.timed(bench.runner, to_file), b"", text),
    ]
    report_cost("print to a pipe : to a file", bench.best(jobs), 3)


def starting(bench: Bench) -> None:
    jobs = [
        Job(bench.timed(bench.runner, compile_c("empty", "c64"))),
        Job(bench.timed("sim65", compile_c("empty", "sim6502"))),
    ]
    report_cost("empty program : sim65", bench.best(jobs, times=100), 1.5)


def growth_jobs(bench: Bench) -> Iterator[tuple[str, list[Job]]]:
    def job(work: str, count: int, *drive: str) -> Job:
        folder = Path(f"{work}-{count}")
        folder.mkdir(exist_ok=True)
        return Job(bench.calls(work, count, *drive), printed(count), None, folder)

    jobs = [job("open", 10000), job("open", 1000)]
    for each, count in zip(jobs, (10000, 1000)):
        for number in range(count):
            (each.folder / f"f{number}").write_bytes(b"X")
    yield "open 10,000 files : 1,000", jobs
    for place, drive in ("directory", []), ("D81", ["r.d81"]):
        jobs = [job("records", count, *drive) for count in (3000, 300)]
        yield f"3,000 records : 300, {place}", jobs


def growth(bench: Bench) -> None:
    for title, jobs in growth_jobs(bench):
        report_cost(title, bench.best(jobs, times=3), 13)


def threads(bench: Bench) -> None:
    works = [("threads", 2), ("threads", 1), ("processes", 2)]
    jobs = [Job(bench.calls(work, count), printed(count)) for work, count in works]
    two, one, apart = bench.best(jobs, times=3, parallel=True)
    report("rate of two threads : of one", two, one, 2 * one / two, Goal(1.8, True))
    report("the same : of two processes", two, apart, apart / two, Goal(0.9, True))


def idle(bench: Bench) -> None:
    """A board in BASIC that polls for a caller, until its time is up."""
    command = bench.timed(bench.runner, "--timeout=5", "--rs232=modem:0,confined", BOARD)
    elapsed, used = bench.run(Job(command, b"WAITING FOR A CALL\n", status=124))
    report("idle board, % of a core", used, elapsed, 100 * used / elapsed, Goal(2))


def memory(bench: Bench) -> None:
    """The peak of every run of kernal-run so far, and of one on large files."""
    bench.run(copy_job(bench, make_source(64), 256))
    megabytes = bench.peak_kilobytes / 1024
    title = "kernal-run's peak resident megabytes"
    print(f"{title:<50} {Goal(6).judge(megabytes)}")


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part
    for part in (cpu, basic, cbmbasic, channels, copying, printing, starting, growth, threads, idle, memory)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--build", type=Path, default=Path(), help="the build tree")
    parser.add_argument("--rounds", type=int, default=3, help="turns for each job")
    parser.add_argument(
        "--processor-time",
        action="store_true",
        help="in place of elapsed time, for a busy machine",
    )
    parser.add_argument("--cbmbasic", type=Path, help="a build of mist64/cbmbasic")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"there is no part named {min(unknown)}")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    if not (shutil.which("cl65") and shutil.which("sim65")):
        sys.exit("The benchmarks need cl65 and sim65: install the package cc65.")
    bench = Bench(options.build.resolve(), options.rounds, options.processor_time)
    bench.cbmbasic = options.cbmbasic and options.cbmbasic.resolve()
    print(f"{'work : beside':<35}{'ms':>7} {'beside':>7} {'ratio':>7}")
    with tempfile.TemporaryDirectory(prefix="kernal-bench-") as folder:
        os.chdir(folder)
        for name in options.parts or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
