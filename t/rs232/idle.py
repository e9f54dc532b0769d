#!/usr/bin/env python3
"""Measures the processor time of programs that wait for RS-232 input.

    t/rs232/idle.py BUILD_FOLDER [SECONDS]

It needs kernal-run and t/rs232/terminal, which `make check` builds.
"""

import os
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# At $C000: OPEN 2,2,0 with no name, then CHKIN 2.
OPENING = "00c0 a902 a202 a000 20baff a900 20bdff 20c0ff a202 20c6ff"
LOOPS = {
    "CHRIN": "20cfff 60",
    "GETIN": "20e4ff aa f0fa 60",
    "RIDBE": "ad9b02 cd9c02 f0f8 60",
    "$DD01": "ad01dd 2908 f0f9 60",
}


def load(command: list[str], seconds: float) -> float:
    """The share of a core that the command uses, in percent."""
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL
    ) as process:
        time.sleep(seconds)
        if process.poll() is not None:
            sys.exit(f"{' '.join(command)} did not wait")
        process.terminate()
        usage = os.wait4(process.pid, 0)[2]
    return 100 * (usage.ru_utime + usage.ru_stime) / seconds


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def measure(build: Path, folder: Path, seconds: float) -> None:
    listener = socket.create_server(("127.0.0.1", 0))
    ports = {
        "loop": "loop",
        "pty": f"pty:{folder}/line",
        "device": os.ttyname(os.openpty()[1]),
        "tcp": f"tcp:127.0.0.1:{listener.getsockname()[1]}",
        "listen": f"listen:{free_port()}",
    }
    commands = {"terminal.c": [f"{build}/t/rs232/terminal"]}
    for name, loop in LOOPS.items():
        program = folder / f"{name}.prg"
        program.write_bytes(bytes.fromhex(OPENING + loop))
        commands[name] = [f"{build}/kernal-run", "--machine=c64",
                          "--start=0xc000", str(program)]

    print(f"{'% of a core':12}" + "".join(f"{kind:>8}" for kind in ports))
    for name, command in commands.items():
        print(f"{name:12}", end="")
        for port in ports.values():
            if len(command) == 1:
                line = [*command, port]
            else:
                line = [command[0], f"--rs232={port}", *command[1:]]
            print(f"{load(line, seconds):8.2f}", end="", flush=True)
        print()


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    seconds = float(sys.argv[2]) if len(sys.argv) == 3 else 3.0
    with tempfile.TemporaryDirectory() as folder:
        measure(Path(sys.argv[1]), Path(folder), seconds)


if __name__ == "__main__":
    main()
