"""Makes one program of each docstring: the statements of its examples that run."""

import ast
import contextlib
import inspect
import pkgutil
import random
import re
import sys
import textwrap
import warnings

from . import frameworks
from .execute import compile_published, fresh_main
from .sandbox import map_programs

# NumPy's and SciPy's examples take this for granted.
PRELUDE = "import numpy as np"
# Not doctest's parser, which refuses a docstring over a plug-in's option or uneven indentation.
EXAMPLE = re.compile(r"^ *>>> .*(?:\n *\.\.\.(?: .*)?$)*", re.MULTILINE)
# The frameworks' examples take these for granted too.
ASSUMED_IMPORTS = {
    "tensorflow": {"tf": "import tensorflow as tf"},
    "keras": {
        "keras": "import keras",
        "layers": "from keras import layers",
        "ops": "from keras import ops",
        "tf": "import tensorflow as tf",
    },
    "jax": {"jax": "import jax", "jnp": "import jax.numpy as jnp", "lax": "from jax import lax"},
}
FENCED = re.compile(r"^ *```(\w*) *\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
# TensorFlow writes `tf.sin(x) ==> [0., 1.]`, and may go on with the result on indented lines.
SHOWN_RESULT = re.compile(r"^([^#\n]*?) *==?>.*(?:\n +[-\d\[\]].*)*", re.MULTILINE)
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
# The sandbox does not see what a framework's native code opens: an address, an absolute path.
LEAVES_THE_SANDBOX = re.compile(
    r"""://|localhost|['"][/~]\w|\.distribute\b|\.service\b|\.datasets\b|get_file|imagenet"""
)
CHANGES_FRAMEWORK_SETTINGS = re.compile(
    r"\b(config\.(update|set_|experimental|run_)|(experimental_)?(enable|disable)_\w+\("
    r"|set_(global_\w+|floatx|epsilon|image_data_format|dtype_policy|backend|log_device\w+)"
    r"|register_\w+|Register\w+|dispatch_for_\w+|InteractiveSession|os\.environ)"
)


def docstring_programs(owners, per_fork=1, sample=None):
    """Sources by dotted name, for the public members of some modules and classes.

    With `sample`, only that many docstrings are run, the same ones each time.
    """
    warnings.simplefilter("ignore")
    examples = {}
    known = set()
    for name, docstring in docstrings_of(owners):
        assumed = ASSUMED_IMPORTS.get(name.partition(".")[0], {})
        statements = statements_of(docstring, fenced=bool(assumed))
        source = "\n".join(statements)
        statements[:0] = [
            statement
            for alias, statement in assumed.items()
            if re.search(rf"(?<![\w.]){alias}\.", source) and statement not in statements
        ]
        excluded = [USES_NETWORK, CHANGES_SETTINGS, RUNS_A_TEST_SUITE]
        if frameworks.INSTALLED:
            excluded += [LEAVES_THE_SANDBOX, CHANGES_FRAMEWORK_SETTINGS]
        if source not in known and not any(pattern.search(source) for pattern in excluded):
            known.add(source)
            if statements:
                examples[name] = statements
    if sample is not None:
        chosen = random.Random(0).sample(list(examples), min(sample, len(examples)))
        examples = {name: examples[name] for name in sorted(chosen)}
    sources = ["\n".join(statements) for statements in examples.values()]
    survivors = map_programs(statements_that_run, list(examples.values()), sources, per_fork)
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


def examples_of(docstring, fenced):
    """Pairs of a position in the docstring and the code that stands there."""
    for example in EXAMPLE.finditer(docstring):
        yield example.start(), "\n".join(line.lstrip()[4:] for line in example[0].split("\n"))
    for block in FENCED.finditer(docstring) if fenced else ():
        if block[1] in ("python", "python3", "py", ""):
            yield block.start(), SHOWN_RESULT.sub(r"\1", textwrap.dedent(block[2]))


def statements_of(docstring, fenced):
    nodes = []
    for _, example in sorted(examples_of(docstring, fenced)):
        with contextlib.suppress(SyntaxError):
            parsed = ast.parse(example)
            compile(parsed, "example.py", "exec")  # `return` outside a function parses.
            nodes += parsed.body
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
    steps, _ = compile_published("example.py", statements)
    for statement, step in zip(statements, steps, strict=True):
        with contextlib.suppress(Exception, SystemExit):
            exec(step, scope)
            kept.append(statement)
    return kept
