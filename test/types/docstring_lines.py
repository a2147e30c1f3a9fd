"""Prints, as JSON, the docstring type lines of installed packages that state a shape.

It shares nothing with the checker's parser: a line states a shape if it has a bracket after
the word "shape", or a bracket of sizes beside a word for an array. Nothing is imported.
"""

import ast
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

SECTION = re.compile(
    r"^(Parameters|Other Parameters|Returns)\n-{3,}\n(.*?)(?=^\S[^\n]*\n-{3,}$|\Z)",
    re.MULTILINE | re.DOTALL,
)
BRACKET = r"\((?:[^()]|\([^()]*\))*\)"
STATED = re.compile(
    rf"\bshape\s*[=:]?\s*({BRACKET}|\[[^][]*\])"
    rf"|^({BRACKET})[\w\s,.()-]*?array"
    rf"|array(?:[-_]like)?,? (\([\w.]+,[\w\s,.+*-]*\))"
)
DOCUMENTED = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def type_lines(docstring: str) -> Iterator[tuple[str, str | None, str]]:
    for title, body in SECTION.findall(docstring):
        joined = re.sub(r"\\\n", " ", body)
        for head, following in re.findall(r"^(\S.*)(?=\n?(.*))", joined, re.MULTILINE):
            is_cut = head.count("(") > head.count(")") or head.endswith((" or", " of", "shape"))
            line = " ".join((head + following * is_cut).replace("`", "").split())
            named = re.match(r"\**(\w+)[\w, ]*: (.*)", line)
            if named:
                yield title, named[1], named[2]
            elif title == "Returns":
                yield title, None, line


def stated_shapes(docstring: str) -> list[dict[str, str | None]]:
    return [
        {"section": title, "name": name, "line": line, "shape": match[match.lastindex or 0]}
        for title, name, line in type_lines(docstring)
        if (match := STATED.search(line))
    ]


def docstrings(package: Path) -> Iterator[str]:
    for path in sorted(package.rglob("*.py")):
        source = path.read_bytes()
        if "tests" not in path.relative_to(package).parts and b"------" in source:
            for node in ast.walk(ast.parse(source)):
                if isinstance(node, DOCUMENTED) and (text := ast.get_docstring(node)):
                    yield text


if __name__ == "__main__":
    found = [{"text": text, "lines": stated_shapes(text)} for text in docstrings(Path(sys.argv[1]))]
    json.dump([each for each in found if each["lines"]], sys.stdout)
