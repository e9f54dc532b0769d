"""A transcript, and the files that its probe runs on."""
import gzip
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .assembly import Probe, Reader
from .log import Log
from .machines import MACHINES

MEDIA = Path(__file__).resolve().parent.parent / "media"
SET_UP = ("machine", "disk", "tape", "printer")


class Step(NamedTuple):
    line: int  # from 1
    call: str
    recorded: str
    reader: Reader


class Transcript:
    def __init__(self, path: Path) -> None:
        self.lines = path.read_text().splitlines()
        parsed = list(self.parse())
        self.set_up = {words[0]: words[1] for _, _, _, words in parsed if words[0] in SET_UP}
        if self.set_up.get("machine") not in MACHINES:
            raise ValueError(f"the machine must be one of {', '.join(MACHINES)}")
        self.machine = MACHINES[self.set_up["machine"]]
        self.probe = Probe(self.machine)
        self.steps: list[Step] = []
        for line, call, recorded, words in parsed:
            if words[0] not in SET_UP and (reader := self.probe.add(words[0], words[1:])):
                self.steps.append(Step(line, call, recorded, reader))

    def parse(self) -> Iterator[tuple[int, str, str, list[str]]]:
        for line, text in enumerate(self.lines, 1):
            call, _, recorded = (part.strip() for part in text.partition(" => "))
            if call and not call.startswith("#"):
                yield line, call, recorded, re.findall(r'"[^"]*"|\S+', call)

    def prepare(self, folder: Path) -> None:
        (folder / "probe.a").write_text(self.probe.source())
        subprocess.run("acme -f cbm -o probe.prg -l labels probe.a".split(), cwd=folder, check=True)
        for name in (self.set_up[kind] for kind in ("disk", "tape") if kind in self.set_up):
            (folder / name).write_bytes(gzip.decompress((MEDIA / f"{name}.gz").read_bytes()))

    def results(self, data: bytes) -> Iterator[tuple[Step, str]]:
        log = Log(data)
        for step in self.steps:
            try:
                yield step, step.reader(log)
            except EOFError:
                yield step, "(the log ends)"
