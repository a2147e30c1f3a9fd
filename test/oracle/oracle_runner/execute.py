"""Runs programs and records their bindings, the statements they reach and what they raise."""

import __future__

import ast
import builtins
import sys
import tokenize
import traceback
import types
from collections import defaultdict
from dataclasses import dataclass, field
from importlib.machinery import SourceFileLoader
from pathlib import Path

from .instrument import BIND, REACH, Instrumenter
from .observe import observe
from .sandbox import map_programs

MAX_MESSAGE = 300


@dataclass
class Job:
    path: str
    # Modules that the program imports, which are recorded too.
    modules: list[str] = field(default_factory=list)
    # Whether to go on with the next top-level statement after one raises.
    stepwise: bool = False


def record_all(jobs):
    sources = ["\n".join(map(read, (job.path, *job.modules))) for job in jobs]
    unfinished = {"finished": False, "bindings": [], "reached": [], "failures": []}
    return [run or unfinished for run in map_programs(record, jobs, sources)]


def read(path):
    with tokenize.open(path) as file:
        return file.read()


def fresh_main(path):
    """The globals of a new `__main__`, which dataclasses and pickle look up by name."""
    module = sys.modules["__main__"] = types.ModuleType("__main__")
    module.__file__ = path
    sys.argv = [path]
    return vars(module)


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
        self.seen = defaultdict(dict)
        self.reached = set()
        self.failures = []

    def install(self):
        setattr(builtins, BIND, self.bind)
        setattr(builtins, REACH, self.reached.add)
        plain = SourceFileLoader.get_code

        def get_code(loader, name):
            if loader.path in self.paths:
                return self.compile_steps(loader.path, stepwise=False)[0]
            return plain(loader, name)

        SourceFileLoader.get_code = get_code

    def compile_steps(self, path, stepwise):
        source = read(path)
        tree = ast.parse(source, path)
        whole = compile(tree, path, "exec", dont_inherit=True)
        flags = whole.co_flags & __future__.annotations.compiler_flag
        instrumenter = Instrumenter(path, source, self.sites, self.spans)
        parts = [ast.Module([statement], []) for statement in tree.body] if stepwise else [tree]
        return [
            compile(ast.fix_missing_locations(instrumenter.visit(part)), path, "exec", flags, True)
            for part in parts
        ]

    def bind(self, site, value):
        seen = observe(value)
        self.seen[site][repr(seen)] = seen
        return value

    def frames(self, error):
        return [
            self.statement_at(frame.f_code.co_filename, line)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if frame.f_code.co_filename in self.paths
        ]

    def statement_at(self, path, line):
        for span in reversed(self.spans):
            if span["file"] == path and span["line"] <= line <= span["endLine"]:
                return span
        return {"file": path, "line": line, "endLine": line}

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
