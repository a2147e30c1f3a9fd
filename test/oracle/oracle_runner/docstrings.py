"""Makes one program of each docstring: the statements of its examples that run."""

import ast
import contextlib
import inspect
import pkgutil
import re
import sys
import warnings

from .execute import fresh_main
from .sandbox import map_programs

# NumPy's and SciPy's examples take this for granted.
PRELUDE = "import numpy as np"
# Not doctest's parser, which refuses a docstring over a plug-in's option or uneven indentation.
EXAMPLE = re.compile(r"^ *>>> .*(?:\n *\.\.\.(?: .*)?$)*", re.MULTILINE)
USES_NETWORK = re.compile(
    r"https?://|ftp://|urlopen|DataSource|download|\bfetch_|scipy\.datasets"
    r"|from scipy import .*\bdatasets"
)
CHANGES_SETTINGS = re.compile(
    r"\b(set_printoptions|seterr|seterrcall|seterrobj|setbufsize|set_string_function"
    r"|set_numeric_ops|set_default_printstyle|set_bit_generator|set_global_backend"
    r"|register_backend|set_config|set_option|rcParams)\b"
)
RUNS_A_TEST_SUITE = re.compile(r"\.test\(")


def docstring_programs(owners):
    """Sources by dotted name, for the public members of some modules and classes."""
    warnings.simplefilter("ignore")
    examples = {}
    known = set()
    for name, docstring in docstrings_of(owners):
        statements = statements_of(docstring)
        source = "\n".join(statements)
        excluded = (USES_NETWORK, CHANGES_SETTINGS, RUNS_A_TEST_SUITE)
        if source not in known and not any(pattern.search(source) for pattern in excluded):
            known.add(source)
            if statements:
                examples[name] = statements
    sources = ["\n".join(statements) for statements in examples.values()]
    survivors = map_programs(statements_that_run, list(examples.values()), sources)
    for name, kept in zip(examples, survivors, strict=True):
        if kept is None:
            print(f"Left out {name}: it crashed or ran out of time.", file=sys.stderr)
    return {
        name: "\n".join([PRELUDE, *kept, ""])
        for name, kept in zip(examples, survivors, strict=True)
        if kept and not all(line.startswith(("import ", "from ")) for line in kept)
    }


def docstrings_of(owners):
    for owner_name in owners:
        # "name?" is an owner that only some versions of the library have.
        try:
            owner = pkgutil.resolve_name(owner_name.rstrip("?"))
        except (ImportError, AttributeError):
            if owner_name.endswith("?"):
                continue
            raise
        for name in sorted(getattr(owner, "__all__", None) or dir(owner)):
            member = None if name.startswith("_") else getattr(owner, name, None)
            docstring = getattr(member, "__doc__", None)
            if isinstance(docstring, str) and not inspect.ismodule(member):
                yield f"{owner_name.rstrip('?')}.{name}", docstring


def statements_of(docstring):
    nodes = []
    for example in EXAMPLE.findall(docstring):
        with contextlib.suppress(SyntaxError):
            nodes += ast.parse("\n".join(line.lstrip()[4:] for line in example.split("\n"))).body
    statements = [
        f"_v{index} = {ast.unparse(node.value)}"
        if isinstance(node, ast.Expr)
        else ast.unparse(node)
        for index, node in enumerate(nodes)
    ]
    return [statement for statement in statements if statement != PRELUDE]


def statements_that_run(statements):
    scope = fresh_main("example.py")
    exec(PRELUDE, scope)
    kept = []
    for statement in statements:
        with contextlib.suppress(Exception, SystemExit):
            exec(statement, scope)
            kept.append(statement)
    return kept
