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
from collections import deque
from pathlib import Path

import numpy as np

from . import frameworks

# Processor time, so that a busy machine gives the same corpus; the clock only ends a sleeper.
CPU_SECONDS = 40 if frameworks.INSTALLED else 10
CLOCK_SECONDS = 9 * CPU_SECONDS
MEMORY_BYTES = (10 if frameworks.INSTALLED else 6) << 30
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


def map_programs(function, tasks, sources, per_fork=1):
    """`map_isolated`, with what the source of each task imports loaded once, before any fork."""
    imports = [installed_imports(source) for source in sources]
    # Forking gets several times slower with pandas or matplotlib loaded, so NumPy goes first.
    heavy = [any(not name.startswith("numpy") for name in names) for names in imports]
    results = {}
    for weight in (False, True):
        batch = [index for index in range(len(tasks)) if heavy[index] == weight]
        preload(LAZY_NUMPY.union(*(imports[index] for index in batch)))
        answers = map_isolated(function, [tasks[index] for index in batch], per_fork)
        results.update(zip(batch, answers, strict=True))
    return [results[index] for index in range(len(tasks))]


def preload(names):
    warnings.simplefilter("ignore")
    for name in sorted(names):
        # The program meets the same failure itself, on the right line.
        with contextlib.suppress(Exception):
            importlib.import_module(name)
    gc.freeze()


def installed_imports(source):
    if frameworks.SET_BEFORE_IMPORT.search(source):
        return set()
    try:
        names = set(imported_names(ast.parse(source)))
    except SyntaxError:
        return set()
    if "tf.keras" in source:
        names.add("tensorflow.keras")
    return {name for name in names if (SITE_PACKAGES / name.partition(".")[0]).is_dir()}


def imported_names(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def map_isolated(function, tasks, per_fork=1):
    """`function(task)` for each task, or None where its process died or ran out of time.

    Tasks that change no global setting can share a fork, and with it the kernels it has compiled.
    """
    results = [None] * len(tasks)
    indices = range(len(tasks))
    waiting = deque(indices[start : start + per_fork] for start in indices[::per_fork])
    running = {}
    workers = min(os.cpu_count() or 1, MAX_WORKERS)
    while waiting or running:
        if waiting and len(running) < workers:
            batch = waiting.popleft()
            folder = Path(tempfile.mkdtemp(prefix="arraylens-run-")).resolve()
            pid = os.fork()
            if pid == 0:
                run_child(function, {index: tasks[index] for index in batch}, folder)
            running[pid] = batch, folder
            continue
        batch, folder = running.pop(os.wait()[0])
        for position, index in enumerate(batch):
            try:
                results[index] = json.loads((folder / f"{index}.json").read_text())
            except (FileNotFoundError, json.JSONDecodeError):
                if rest := batch[position + 1 :]:
                    waiting.appendleft(rest)
                break
        shutil.rmtree(folder, ignore_errors=True)
    return results


def run_child(function, tasks, folder):
    pid = os.getpid()
    errors = os.fdopen(os.dup(2), "w")
    try:
        confine(folder)
        for index, task in tasks.items():
            start_afresh(folder)
            result = json.dumps(function(task))
            if os.getpid() != pid:
                break
            (folder / f"{index}.json").write_text(result)
        os._exit(0)
    except BaseException:
        traceback.print_exc(file=errors)
        errors.flush()
    finally:
        os._exit(1)


def start_afresh(folder):
    """An empty scratch folder, full allowances of time and the first random numbers."""
    tempfile.tempdir = tempfile.mkdtemp(dir=folder)
    os.chdir(tempfile.tempdir)
    signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
    signal.alarm(CLOCK_SECONDS)
    seed()


def seed():
    random.seed(0)
    np.random.seed(0)
    # Where `default_rng()` without a seed gets its entropy.
    np.random.bit_generator.randbits = random.Random(0).getrandbits


def confine(folder):
    start_afresh(folder)
    null = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2):
        os.dup2(null, stream)

    with contextlib.suppress(ValueError, OSError):  # macOS refuses this limit.
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))

    writable = (f"{folder}{os.sep}", os.devnull, os.path.realpath(os.environ["MPLCONFIGDIR"]))

    def audit(event, args):
        if event in NETWORK_EVENTS:
            raise PermissionError("the oracle runs programs with sockets off")
        if event == "open" and args[2] & (os.O_WRONLY | os.O_RDWR) and not isinstance(args[0], int):
            path = os.path.realpath(os.fsdecode(args[0]))
            if not path.startswith(writable) and "__pycache__" not in path:
                raise PermissionError("the oracle lets programs write only to their scratch folder")

    sys.addaudithook(audit)
