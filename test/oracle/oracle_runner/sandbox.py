"""Runs each task in a fork: in a scratch folder, with sockets off and limits on time and memory.

This keeps well-meant examples from having side effects. It is no defence against hostile code.
"""

import ast
import contextlib
import gc
import importlib
import json
import os
import random
import resource
import shutil
import signal
import sys
import sysconfig
import tempfile
import traceback
import warnings
from pathlib import Path

import numpy as np

# Processor time, so that a busy machine gives the same corpus; the clock only ends a sleeper.
CPU_SECONDS = 10
CLOCK_SECONDS = 90
MEMORY_BYTES = 6 << 30
MAX_WORKERS = 4
SITE_PACKAGES = Path(sysconfig.get_path("purelib"))
LAZY_NUMPY = {"numpy.fft", "numpy.ma", "numpy.polynomial", "numpy.random"}
NETWORK_EVENTS = {
    "socket.bind",
    "socket.connect",
    "socket.getaddrinfo",
    "socket.gethostbyaddr",
    "socket.gethostbyname",
    "socket.getnameinfo",
    "socket.sendmsg",
    "socket.sendto",
}


def map_programs(function, tasks, sources):
    """`map_isolated`, with what the source of each task imports loaded once, before any fork."""
    imports = [installed_imports(source) for source in sources]
    # Forking gets several times slower with pandas or matplotlib loaded, so NumPy goes first.
    heavy = [any(not name.startswith("numpy") for name in names) for names in imports]
    results = {}
    for weight in (False, True):
        batch = [index for index in range(len(tasks)) if heavy[index] == weight]
        preload(LAZY_NUMPY.union(*(imports[index] for index in batch)))
        results.update(zip(batch, map_isolated(function, [tasks[i] for i in batch]), strict=True))
    return [results[index] for index in range(len(tasks))]


def preload(names):
    warnings.simplefilter("ignore")
    for name in sorted(names):
        # The program meets the same failure itself, on the right line.
        with contextlib.suppress(Exception):
            importlib.import_module(name)
    gc.freeze()


def installed_imports(source):
    try:
        names = imported_names(ast.parse(source))
    except SyntaxError:
        return set()
    return {name for name in names if (SITE_PACKAGES / name.partition(".")[0]).is_dir()}


def imported_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def map_isolated(function, tasks):
    """`function(task)` for each task, or None where its process died or ran out of time."""
    results = [None] * len(tasks)
    running = {}
    workers = min(os.cpu_count() or 1, MAX_WORKERS)

    def collect():
        pid, status = os.wait()
        index, folder = running.pop(pid)
        if status == 0:
            with contextlib.suppress(FileNotFoundError):  # The task called os._exit(0).
                results[index] = json.loads((folder / "result.json").read_text())
        shutil.rmtree(folder, ignore_errors=True)

    for index, task in enumerate(tasks):
        if len(running) == workers:
            collect()
        folder = Path(tempfile.mkdtemp(prefix="arraylens-run-")).resolve()
        pid = os.fork()
        if pid == 0:
            run_child(function, task, folder)
        running[pid] = index, folder
    while running:
        collect()
    return results


def run_child(function, task, folder):
    pid = os.getpid()
    errors = os.fdopen(os.dup(2), "w")
    try:
        confine(folder)
        result = json.dumps(function(task))
        if os.getpid() == pid:
            (folder / "result.json").write_text(result)
        os._exit(0)
    except BaseException:
        traceback.print_exc(file=errors)
        errors.flush()
    finally:
        os._exit(1)


def confine(folder):
    scratch = folder / "scratch"
    scratch.mkdir()
    os.chdir(scratch)
    tempfile.tempdir = str(scratch)
    null = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(null, stream)

    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
    signal.alarm(CLOCK_SECONDS)
    with contextlib.suppress(ValueError, OSError):  # macOS refuses this limit.
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))

    random.seed(0)
    np.random.seed(0)
    # Where `default_rng()` without a seed gets its entropy.
    np.random.bit_generator.randbits = random.Random(0).getrandbits

    writable = (f"{folder}{os.sep}", os.devnull, os.path.realpath(os.environ["MPLCONFIGDIR"]))

    def audit(event, args):
        if event in NETWORK_EVENTS:
            raise PermissionError("the oracle runs programs with sockets off")
        if event == "open" and args[2] & (os.O_WRONLY | os.O_RDWR) and not isinstance(args[0], int):
            path = os.path.realpath(os.fsdecode(args[0]))
            if not path.startswith(writable) and "__pycache__" not in path:
                raise PermissionError("the oracle lets programs write only to their scratch folder")

    sys.addaudithook(audit)
