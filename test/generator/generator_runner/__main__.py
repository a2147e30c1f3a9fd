"""Reads a JSON list of programs from each input line, and answers with a line of outcomes."""

import fcntl
import itertools
import json
import os
import resource
import signal
import sys
import tempfile
from pathlib import Path

import numpy as np
from oracle_runner.observe import observe
from oracle_runner.sandbox import LAZY_NUMPY, confine, preload

from . import samples

CPU_SECONDS = 0.3
CLOCK_SECONDS = 20
MEMORY_BYTES = 1 << 30
# Out of reach of a call that takes a small integer for a file descriptor.
SAFE_DESCRIPTOR = 200
NAMES = {name: value for name, value in vars(samples).items() if not name.startswith("_")}


def describe(value):
    seen = observe(value)
    seen["classes"] = [cls.__name__ for cls in type(value).__mro__]
    if seen["kind"] != "other":
        seen["spelling"] = value.dtype.str
    elif isinstance(value, np.dtype):
        seen["spelling"] = value.str
        seen["dtypeName"] = value.name
    return seen


def run(source):
    names = dict(NAMES)
    if "random" in source or "rand" in source:
        np.random.seed(0)
    if "data." in source:
        Path("data.txt").write_text("1 2 3\n4 5 6\n")
        Path("data.bin").write_bytes(bytes(48))
        with open("data.npy", "wb") as file:
            np.save(file, np.ones((2, 3)))
    code = compile(source, "call", "exec")
    try:
        exec(code, names)
    except MemoryError:
        return None
    except Exception as error:
        line = error.__traceback__.tb_next.tb_lineno
        return {"line": line, "raised": f"{type(error).__name__}: {error}"[:160]}
    seen = {name: describe(names[name]) for name in ("r", "a") if name in names}
    return {"seen": seen, "numbers": samples.numbers_in(names["r"])}


def run_in_child(sources, folder):
    """Writes each outcome as soon as it is known, so that a crash costs only its own call."""
    try:
        with open(folder / "outcomes", "wb") as file:
            log = fcntl.fcntl(file, fcntl.F_DUPFD, SAFE_DESCRIPTOR)
        confine(folder)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        for source in sources:
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
            signal.alarm(CLOCK_SECONDS)
            os.write(log, json.dumps(run(source)).encode() + b"\n")
    finally:
        os._exit(0)


def is_intact(line):
    """A call that writes over the interpreter's memory may garble its outcome, and not crash."""
    try:
        json.loads(line)
    except ValueError:
        return False
    return True


def run_all(sources):
    """One outcome for each program: null where it crashed, hung or ran out of memory."""
    outcomes = []
    while len(outcomes) < len(sources):
        with tempfile.TemporaryDirectory(prefix="arraylens-calls-") as name:
            folder = Path(name).resolve()
            pid = os.fork()
            if pid == 0:
                run_in_child(sources[len(outcomes) :], folder)
            os.waitpid(pid, 0)
            lines = (folder / "outcomes").read_text(errors="replace").split("\n")[:-1]
            outcomes += itertools.takewhile(is_intact, lines)
        if len(outcomes) < len(sources):
            outcomes.append("null")
    return outcomes


def main():
    preload(LAZY_NUMPY | {f"numpy.{name}" for name in ("char", "rec", "strings", "testing")})
    print(json.dumps(np.__version__), flush=True)
    for line in sys.stdin:
        print(f"[{','.join(run_all(json.loads(line)))}]", flush=True)


main()
