"""Answers one JSON request, read from standard input, on standard output."""

import json
import sys
from functools import partial
from pathlib import Path

from . import frameworks
from .docstrings import docstring_programs
from .execute import Job, record_all
from .mutants import mutants_in_shared_forks, mutants_of

# Starting a framework and compiling its kernels costs far more than running an example.
EXAMPLES_PER_FORK = 60 if frameworks.INSTALLED else 1


def write_programs(folder, sources):
    """Hyphens keep a program from being imported, by its neighbours or in place of a library."""
    jobs = {}
    for name, source in sources.items():
        path = Path(folder, name.replace(".", "-") + ".py")
        path.write_text(source, encoding="utf-8")
        jobs[name] = Job(str(path))
    return jobs


def docstring_suite(request):
    sources = docstring_programs(request["owners"], EXAMPLES_PER_FORK, request.get("sample"))
    jobs = write_programs(request["folder"], sources)
    runs = record_all(list(jobs.values()), EXAMPLES_PER_FORK)
    # Without the statements that raised, the rest of an example may no longer run.
    return [
        {"name": name, "path": job.path, "run": run}
        for (name, job), run in zip(jobs.items(), runs, strict=True)
        if run["finished"] and not run["failures"]
    ]


def mutant_suite(request):
    originals = {
        program["name"]: Path(program["path"]).read_text(encoding="utf-8")
        for program in request["programs"]
    }
    write = partial(write_programs, request["folder"])
    if request.get("examples") and EXAMPLES_PER_FORK > 1:
        return mutants_in_shared_forks(originals, write, EXAMPLES_PER_FORK)
    return mutants_of(originals, write)


def recorded_runs(request):
    return record_all([Job(**job) for job in request["jobs"]])


def main():
    request = json.load(sys.stdin)
    answer, sys.stdout = sys.stdout, sys.stderr  # A library may print when it is imported.
    commands = {"docstrings": docstring_suite, "mutants": mutant_suite, "record": recorded_runs}
    json.dump(commands[request["command"]](request), answer)
    answer.flush()


main()
