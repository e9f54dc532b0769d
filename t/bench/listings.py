"""The BASIC workloads of bench.py, with what each must print."""

import itertools
import string
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "basic"

# What Commodore's BASIC prints last for each file of that folder.
RESULTS = {
    "sieve": "1007",
    "mandel": "161511",
    "series": "28170.2567",
    "words": "393828 AAQOPB ZZXLQPU",
    "names": "10716 MMTT78 17 87",
    "tables": "261690  71",
    "records": "450165000  15460",
    "stock": "185940000",
    "fields": "132013000",
    "pokes": "2521216",
}
RESULTS_OF_7 = {"blocks": "140000  64692"}

RESERVED = {"DO", "DS", "EL", "ER", "FN", "GO", "IF", "ON", "OR", "ST", "TI", "TO"}


@dataclass
class Listing:
    name: str
    text: str
    result: str
    preface: str = ""  # what it prints before that

    def save(self) -> Path:
        path = Path(f"{self.name}.bas")
        path.write_text(self.text, encoding="ascii")
        return path

    def output(self) -> bytes:
        return f"{self.preface}RESULT {self.result}\n".encode()


def numbered(name: str, lines: list[str], result: int) -> Listing:
    text = "".join(f"{number} {line}\n" for number, line in enumerate(lines, 1))
    return Listing(name, text, str(result))


def jumps(count: int, turns: int) -> Listing:
    """Each of so many lines leads to one that is far away."""
    first, last = 2, count + 2
    order = [first + step * 617 % count for step in range(count)] + [last]
    following = dict(itertools.pairwise(order))
    lines = [f"FOR R=1 TO {turns}"]
    lines += [f"S=S+1:GOTO{following[line]}" for line in range(first, last)]
    lines += ['NEXT:PRINT "RESULT";S']
    return numbered(f"jumps-{count}", lines, count * turns)


def names() -> Iterator[str]:
    seconds = string.ascii_uppercase + string.digits
    pairs = map("".join, itertools.product(string.ascii_uppercase, seconds))
    return (pair for pair in pairs if pair not in RESERVED)


def variables(count: int, turns: int) -> Listing:
    """So many variables, each of which is counted up from the one before."""
    chosen = ["S", *itertools.islice(names(), count)]
    steps = [f"{name}={last}+1" for last, name in itertools.pairwise(chosen)]
    lines = [f"FOR R=1 TO {turns}"]
    lines += [":".join(steps[at : at + 8]) for at in range(0, count, 8)]
    lines += [f'S={chosen[-1]}:NEXT:PRINT "RESULT";S']
    return numbered(f"variables-{count}", lines, count * turns)


def strings(count: int, turns: int) -> Listing:
    """So many strings are made again and again, and the garbage is collected."""
    lines = [
        f"N={count}:DIM A$(N):FOR R=1 TO {turns}",
        'FOR I=1 TO N:A$(I)="S"+CHR$(65+(I AND 7)):S=S+LEN(A$(I)):NEXT',
        'X=FRE(0):NEXT:PRINT "RESULT";S',
    ]
    return numbered(f"strings-{count}", lines, 2 * count * turns)


def report(count: int) -> Listing:
    """So many lines are printed in columns."""
    lines = [
        f"FOR I=1 TO {count}",
        'PRINT "ITEM";I;TAB(12);I/4+1;TAB(24);"IN STOCK"',
        'NEXT:PRINT "RESULT";I',
    ]
    listing = numbered("report", lines, count + 1)
    listing.preface = "".join(
        f"ITEM {item:<8}{item / 4 + 1:<11g}IN STOCK\n" for item in range(1, count + 1)
    )
    return listing


def stored(name: str) -> Listing:
    text = (FOLDER / f"{name}.bas").read_text("ascii")
    return Listing(name, text, (RESULTS | RESULTS_OF_7)[name])


def workloads() -> Iterator[Listing]:
    yield from map(stored, RESULTS)
    yield jumps(2000, 50)
    yield variables(800, 60)
    yield strings(300, 200)


def growing() -> Iterator[tuple[str, Listing, Listing]]:
    """Pairs of which the first has ten times the work."""
    yield "2,000 lines : 200", jumps(2000, 300), jumps(200, 300)
    yield "900 variables : 90", variables(900, 1000), variables(90, 1000)
    yield "4,000 strings : 400", strings(4000, 100), strings(400, 100)
