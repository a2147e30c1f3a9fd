"""Copies of working programs with one slip each, kept if the slip raises an array error."""

import ast
import itertools
import random
from collections import defaultdict
from functools import partial
from pathlib import Path

from . import frameworks
from .execute import read, record, record_all
from .sandbox import map_programs

MUTANTS_PER_PROGRAM = 2
ATTEMPTS_PER_PROGRAM = 10
# AxisError, LinAlgError and the ufunc casting errors derive from these.
ARRAY_ERRORS = {"ValueError", "IndexError", "TypeError"}
# TensorFlow's kernels raise these, which derive from none of the above.
ARRAY_ERRORS |= {"InvalidArgumentError", "UnimplementedError", "OutOfRangeError"}
AXIS_KEYWORDS = {"axis", "axes", "axis1", "axis2"}
SIZE_KEYWORDS = {"shape", "size", "newshape", "num", "n", "N", "M", "reps", "repeats"}
SIZED_CALLS = {
    *("arange", "broadcast_to", "empty", "eye", "full", "identity", "indices", "linspace", "ones"),
    *("rand", "randn", "random", "repeat", "reshape", "resize", "split", "standard_normal"),
    *("tile", "tri", "zeros", "range"),
}
AXIS_CALLS = {"expand_dims", "moveaxis", "rollaxis", "squeeze", "swapaxes", "transpose"}
# The frameworks' own words for sizes and axes.
FRAMEWORK_AXIS_KEYWORDS = {"perm", "dimension", "batch_dims", "in_axes", "out_axes"}
FRAMEWORK_SIZE_KEYWORDS = {
    *("units", "filters", "kernel_size", "pool_size", "ksize", "input_shape", "target_shape"),
    *("num_or_size_splits", "num_segments", "num_classes", "multiples", "depth", "k"),
}
FRAMEWORK_SIZED_CALLS = {"Input", "Dense", "Reshape", "TensorSpec", "fill", "normal", "uniform"}
if frameworks.INSTALLED:
    AXIS_KEYWORDS |= FRAMEWORK_AXIS_KEYWORDS
    SIZE_KEYWORDS |= FRAMEWORK_SIZE_KEYWORDS
    SIZED_CALLS |= FRAMEWORK_SIZED_CALLS


def mutants_of(originals, write_programs):
    """Each round runs the next candidate of every program that still has too few mutants."""
    pending = {name: candidates(name, source) for name, source in originals.items()}
    kept = defaultdict(list)
    for attempt in range(ATTEMPTS_PER_PROGRAM):
        sources, parents = {}, {}
        for parent, queue in pending.items():
            if len(kept[parent]) < MUTANTS_PER_PROGRAM and (candidate := next(queue, None)):
                kind, source = candidate
                name = f"{parent}.{kind}{attempt}"
                sources[name], parents[name] = source, parent
        jobs = write_programs(sources)
        for (name, job), run in zip(jobs.items(), record_all(list(jobs.values())), strict=True):
            if raises_array_error(run):
                kept[parents[name]].append({"name": name, "path": job.path, "run": run})
            else:
                Path(job.path).unlink()
    return [mutant for mutants in kept.values() for mutant in mutants]


def mutants_in_shared_forks(originals, write_programs, per_fork):
    """As `mutants_of`, but a program's candidates run in a row, and so share compiled kernels."""
    families = []
    for parent, source in originals.items():
        tried = enumerate(itertools.islice(candidates(parent, source), ATTEMPTS_PER_PROGRAM))
        if sources := {f"{parent}.{kind}{attempt}": text for attempt, (kind, text) in tried}:
            families.append(write_programs(sources))
    sources = [read(next(iter(jobs.values())).path) for jobs in families]
    found = map_programs(first_mutants, families, sources, per_fork)
    kept = [mutant for mutants in found for mutant in mutants or ()]
    written = {job.path for jobs in families for job in jobs.values()}
    for path in written - {mutant["path"] for mutant in kept}:
        Path(path).unlink()
    return kept


def first_mutants(jobs):
    tried = ({"name": name, "path": job.path, "run": record(job)} for name, job in jobs.items())
    raising = (mutant for mutant in tried if raises_array_error(mutant["run"]))
    return list(itertools.islice(raising, MUTANTS_PER_PROGRAM))


def raises_array_error(run):
    return any(ARRAY_ERRORS.intersection(failure["classes"]) for failure in run["failures"])


def candidates(name, source):
    """Mutated sources in an order seeded by the name, taking the kinds of slip in turn."""
    rng = random.Random(name)
    by_kind = defaultdict(list)
    for index, (kind, _) in enumerate(slips(ast.parse(source))):
        by_kind[kind].append(index)
    groups = list(by_kind.values())
    for group in (groups, *groups):
        rng.shuffle(group)
    for index in itertools.chain.from_iterable(itertools.zip_longest(*groups)):
        if index is not None:
            tree = ast.parse(source)
            kind, apply = list(slips(tree))[index]
            apply()
            yield kind, ast.unparse(tree) + "\n"


def slips(tree):
    """Pairs of a kind of slip and a function that makes it in `tree`."""
    for node in ast.walk(tree):
        match node:
            case ast.Call():
                yield from call_slips(node)
            case ast.BinOp(op=ast.MatMult()):
                yield "swap", partial(swap_operands, node)
            case ast.List(elts=[_, _, *_]) | ast.Tuple(elts=[_, _, *_]):
                yield "drop", node.elts.pop


def call_slips(call):
    callee = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    for argument in call.args:
        if callee in SIZED_CALLS:
            yield from integer_slips("size", argument)
        elif callee in AXIS_CALLS:
            yield from integer_slips("axis", argument)
    for keyword in call.keywords:
        if keyword.arg in SIZE_KEYWORDS:
            yield from integer_slips("size", keyword.value)
        elif keyword.arg in AXIS_KEYWORDS:
            yield from integer_slips("axis", keyword.value)
        elif keyword.arg == "keepdims":
            yield "keepdims", partial(call.keywords.remove, keyword)
    if len(call.args) >= 2:
        yield "swap", partial(swap_arguments, call)


def integer_slips(kind, node):
    match node:
        case ast.Constant(value=int(value)) if not isinstance(value, bool):
            yield kind, partial(setattr, node, "value", value + 1)
            if kind == "axis" and value > 0:
                yield kind, partial(setattr, node, "value", value - 1)
        case ast.UnaryOp(op=ast.USub(), operand=operand) if kind == "axis":
            yield from integer_slips(kind, operand)
        case ast.Tuple(elts=items) | ast.List(elts=items):
            for item in items:
                yield from integer_slips(kind, item)


def swap_arguments(call):
    call.args[:2] = call.args[1::-1]


def swap_operands(node):
    node.left, node.right = node.right, node.left
