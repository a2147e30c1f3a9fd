"""Runs each program of a JSON object on standard input, and prints what ended it, or null."""

import contextlib
import io
import json
import sys
import warnings


def outcome(program: str) -> list[str] | None:
    """The names of the exception's classes, since NumPy raises private subclasses."""
    try:
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            exec(program, {"__name__": "example"})
    except Exception as error:
        return [cls.__name__ for cls in type(error).__mro__]
    return None


json.dump({name: outcome(text) for name, text in json.load(sys.stdin).items()}, sys.stdout)
