"""Runs batches of programs on TensorFlow, Keras or JAX: `-m generator_runner.frameworks LIBRARY`.

The library is imported once. A forked worker runs one program after another, so that what it has
compiled stays at hand, and is replaced when it dies. The parent computes nothing, because the
libraries' threads would not survive a fork.
"""

import contextlib
import gc
import json
import os
import re
import resource
import signal
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
from oracle_runner.observe import observe
from oracle_runner.sandbox import confine

from . import tensors

CPU_SECONDS = 10
CLOCK_SECONDS = 300
# Compiled code is never freed, and a process may have only so many mappings.
PROGRAMS_PER_WORKER = 1500
OBSERVED = re.compile(r"[a-z]\d*")
NOISE = re.compile(r"\{\{.*?\}\}|\x1b\[\d*m|Exception encountered when calling")


def run(source, shared):
    names = dict(shared)
    outcome = {}
    code = compile(source, "call", "exec")
    np.random.seed(0)
    try:
        exec(code, names)
    except MemoryError:
        return None
    except Exception as error:
        message = " ".join(NOISE.sub("", str(error)).split())
        outcome["line"] = error.__traceback__.tb_next.tb_lineno
        outcome["raised"] = f"{type(error).__name__}: {message}"[:220]
    outcome["seen"] = {name: observe(names[name]) for name in names if OBSERVED.fullmatch(name)}
    outcome["numbers"] = tensors.numbers_in(names.get("r"))
    if isinstance(weak := getattr(names.get("r"), "weak_type", None), bool):
        outcome["isWeak"] = weak
    return outcome


def serve(requests, answers, folder, shared):
    confine(folder)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for line in requests:
        signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
        signal.alarm(CLOCK_SECONDS)
        print(json.dumps(run(json.loads(line), shared)), file=answers, flush=True)
        signal.alarm(0)


class Worker:
    def __init__(self, shared):
        self.folder = tempfile.TemporaryDirectory(prefix="arraylens-calls-")
        self.left = PROGRAMS_PER_WORKER
        requests, answers = os.pipe(), os.pipe()
        self.pid = os.fork()
        if self.pid == 0:
            try:
                os.close(requests[1])
                folder = Path(self.folder.name).resolve()
                serve(os.fdopen(requests[0]), os.fdopen(answers[1], "w"), folder, shared)
            finally:
                os._exit(0)
        os.close(requests[0])
        os.close(answers[1])
        self.requests, self.answers = os.fdopen(requests[1], "w"), os.fdopen(answers[0])

    def ask(self, source):
        """The outcome as JSON: null if the program crashed, hung or ran out of memory."""
        self.left -= 1
        try:
            print(json.dumps(source), file=self.requests, flush=True)
            answer = self.answers.readline().strip()
            json.loads(answer)
        except (BrokenPipeError, ValueError):
            self.left = 0
            return "null"
        return answer

    def close(self):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        with contextlib.suppress(BrokenPipeError):
            self.requests.close()
        self.answers.close()
        self.folder.cleanup()


@contextlib.contextmanager
def silenced():
    """TensorFlow writes some notices as it loads, whatever its log level."""
    errors = os.dup(2)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    try:
        yield
    finally:
        os.dup2(errors, 2)


def main(library):
    warnings.simplefilter("ignore")
    with silenced():
        shared = tensors.names_for(library)
    gc.freeze()
    print(json.dumps(np.__version__), flush=True)
    worker = Worker(shared)
    for line in sys.stdin:
        outcomes = []
        for source in json.loads(line):
            if worker.left == 0:
                worker.close()
                worker = Worker(shared)
            outcomes.append(worker.ask(source))
        print(f"[{','.join(outcomes)}]", flush=True)
    worker.close()
    # The libraries take a second to shut down.
    os._exit(0)


main(sys.argv[1])
