"""Runs programs and records their bindings, the statements they reach and what they raise."""

import __future__

import ast
import builtins
import itertools
import linecache
import re
import sys
import tokenize
import traceback
import types
from collections import defaultdict
from dataclasses import dataclass, field
from importlib.machinery import SourceFileLoader
from pathlib import Path

from . import frameworks
from .instrument import BIND, REACH, Instrumenter
from .observe import observe
from .sandbox import map_programs, seed

MAX_MESSAGE = 300
PLAIN_GET_CODE = SourceFileLoader.get_code
REACH_CALL = re.compile(rf" *{REACH}\((\d+)\)$")
# TensorFlow gives the traceback within a graph function as part of the message.
QUOTED_FRAME = re.compile(r'File "([^"]+)", line (\d+)')
PUBLISHED = itertools.count()
# Under a file's own name, AutoGraph would read it from disk again.
PUBLISHED_SUFFIX = ".run"


@dataclass
class Job:
    path: str
    # Modules that the program imports, which are recorded too.
    modules: list[str] = field(default_factory=list)
    # Whether to go on with the next top-level statement after one raises.
    stepwise: bool = False


def record_all(jobs, per_fork=1):
    sources = ["\n".join(map(read, (job.path, *job.modules))) for job in jobs]
    unfinished = {"finished": False, "bindings": [], "reached": [], "failures": []}
    return [run or unfinished for run in map_programs(record, jobs, sources, per_fork)]


def read(path):
    with tokenize.open(path) as file:
        return file.read()


def fresh_main(path):
    """The globals of a new `__main__`, which dataclasses and pickle look up by name."""
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    module.__file__ = path
    sys.argv = [path]
    frameworks.reset()
    seed()
    return vars(module)


def compile_published(path, parts, flags=0):
    """Compiles each text, and has `inspect` give their sum as their source.

    AutoGraph rebuilds a function from its source. It takes equal code on equal lines for one
    function, whatever the file, so no two programs of a process start on the same line.
    """
    path += PUBLISHED_SUFFIX
    lines = ["\n"] * next(PUBLISHED)
    steps = []
    for part in parts:
        steps.append(compile("\n" * len(lines) + part, path, "exec", flags, dont_inherit=True))
        lines += [f"{line}\n" for line in part.split("\n")]
    linecache.cache[path] = (0, None, lines, path)
    return steps, lines


def record(job):
    recorder = Recorder({job.path, *job.modules})
    recorder.install()
    sys.path[0] = str(Path(job.path).parent)
    scope = fresh_main(job.path)
    try:
        steps = recorder.compile_steps(job.path, job.stepwise)
    except SyntaxError as error:
        steps = []
        line = error.lineno or 1
        recorder.fail(error, [{"file": job.path, "line": line, "endLine": line}])
    for step in steps:
        try:
            exec(step, scope)
        except SystemExit:
            break
        except BaseException as error:
            recorder.fail(error, recorder.frames(error))
    return recorder.result()


class Recorder:
    def __init__(self, paths):
        self.paths = paths
        self.sites = []
        self.spans = []
        self.instrumented = {}
        self.seen = defaultdict(dict)
        self.reached = set()
        self.failures = []

    def install(self):
        setattr(builtins, BIND, self.bind)
        setattr(builtins, REACH, self.reached.add)

        def get_code(loader, name):
            if loader.path in self.paths:
                return self.compile_steps(loader.path, stepwise=False)[0]
            return PLAIN_GET_CODE(loader, name)

        SourceFileLoader.get_code = get_code

    def compile_steps(self, path, stepwise):
        source = read(path)
        tree = ast.parse(source, path)
        whole = compile(tree, path, "exec", dont_inherit=True)
        flags = whole.co_flags & __future__.annotations.compiler_flag
        instrumenter = Instrumenter(path, source, self.sites, self.spans)
        parts = [ast.Module([statement], []) for statement in tree.body] if stepwise else [tree]
        texts = [ast.unparse(ast.fix_missing_locations(instrumenter.visit(part))) for part in parts]
        steps, self.instrumented[path] = compile_published(path, texts, flags)
        return steps

    def bind(self, site, value):
        seen = observe(value)
        self.seen[site][repr(seen)] = seen
        return value

    # Tells AutoGraph to call it as it is.
    bind.autograph_info__ = None  # type: ignore[attr-defined]

    def frames(self, error):
        walked = traceback.walk_tb(error.__traceback__)
        places = [(frame.f_code.co_filename, line) for frame, line in walked]
        quoted = [(path, int(line)) for path, line in QUOTED_FRAME.findall(str(error))]
        places += [place for place in quoted if place not in places]
        ours = {path + PUBLISHED_SUFFIX: path for path in self.instrumented}
        return [self.statement_at(ours[name], line) for name, line in places if name in ours]

    def statement_at(self, path, line):
        """The statement of the original that a line of the instrumented text belongs to."""
        for text in reversed(self.instrumented[path][:line]):
            if call := REACH_CALL.match(text):
                return self.spans[int(call[1])]
        return {"file": path, "line": 1, "endLine": 1}

    def fail(self, error, frames):
        self.failures.append(
            {
                "classes": [cls.__name__ for cls in type(error).__mro__],
                "message": " ".join(str(error).split())[:MAX_MESSAGE],
                "frames": frames,
            }
        )

    def result(self):
        return {
            "finished": True,
            "bindings": [
                {**self.sites[site], "seen": list(seen.values())}
                for site, seen in sorted(self.seen.items())
            ],
            "reached": [self.spans[index] for index in sorted(self.reached)],
            "failures": self.failures,
        }
