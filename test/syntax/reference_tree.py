"""Prints, for each file named on standard input, the tree that Python's own parser implies.

One line of JSON per file: the statements in the layout of tree.ts, or null if Python refuses it.
"""

import ast
import json
import re
import sys
import warnings

SYMBOLS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%",
    ast.Pow: "**", ast.MatMult: "@", ast.LShift: "<<", ast.RShift: ">>", ast.BitAnd: "&",
    ast.BitOr: "|", ast.BitXor: "^", ast.UAdd: "+", ast.USub: "-", ast.Invert: "~",
    ast.And: "and", ast.Or: "or", ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=",
    ast.Gt: ">", ast.GtE: ">=", ast.Is: "is", ast.IsNot: "is not", ast.In: "in",
    ast.NotIn: "not in",
}  # fmt: skip

# Nodes that differ from ours only in naming: the kind, then each field as `ours=theirs`.
RENAMED = {
    "Name": "name id",
    "Attribute": "attribute object=value name=attr",
    "Subscript": "subscript object=value index=slice",
    "Slice": "slice lower upper step",
    "BinOp": "binary op left right",
    "BoolOp": "logical op operands=values",
    "Tuple": "tuple items=elts",
    "List": "list items=elts",
    "Set": "set items=elts",
    "Starred": "starred value",
    "IfExp": "conditional test body orElse=orelse",
    "Lambda": "lambda params=args body",
    "NamedExpr": "walrus target value",
    "Await": "await value",
    "Yield": "yield value",
    "YieldFrom": "yieldFrom value",
    "Expr": "expression value",
    "Assign": "assign targets value",
    "AnnAssign": "annotated target annotation value",
    "AugAssign": "augmented target op value",
    "For": "for target iterable=iter body orElse=orelse",
    "While": "while test body orElse=orelse",
    "Try": "try body handlers orElse=orelse finally=finalbody",
    "TryStar": "try body handlers orElse=orelse finally=finalbody",
    "With": "with items body",
    "Match": "match subject cases",
    "FunctionDef": "function typeParams=type_params params=args returns body"
    " decorators=decorator_list",
    "ClassDef": "class typeParams=type_params decorators=decorator_list body",
    "Import": "import names",
    "TypeAlias": "typeAlias name typeParams=type_params value",
    "Return": "return value",
    "Raise": "raise value=exc cause",
    "Assert": "assert test message=msg",
    "Delete": "delete targets",
    "Global": "global names",
    "Nonlocal": "nonlocal names",
    "Pass": "pass",
    "Break": "break",
    "Continue": "continue",
    "MatchValue": "valuePattern value",
    "MatchAs": "capturePattern pattern name",
    "MatchStar": "starPattern name",
    "MatchSequence": "sequencePattern items=patterns",
    "MatchMapping": "mappingPattern keys values=patterns rest",
    "MatchClass": "classPattern cls items=patterns keywords=kwd_attrs values=kwd_patterns",
    "MatchOr": "orPattern options=patterns",
    "ExceptHandler": "- type name body",
    "withitem": "- manager=context_expr target=optional_vars",
    "match_case": "- pattern guard body",
    "alias": "- name alias=asname",
}
COMPREHENSIONS = {
    "ListComp": "list",
    "SetComp": "set",
    "DictComp": "dict",
    "GeneratorExp": "generator",
}
TYPE_PARAMETERS = {"TypeVar": "type", "TypeVarTuple": "variadic", "ParamSpec": "parameters"}


def constant(value):
    if value is None or value is ...:
        return {"kind": "none" if value is None else "ellipsis"}
    if isinstance(value, bytes):
        return {"kind": "bytes", "value": value.decode("latin-1")}
    if isinstance(value, (bool, str)):
        return {"kind": type(value).__name__, "value": value}
    if isinstance(value, complex):
        return {"kind": "imaginary", "value": repr(value.imag)}
    if isinstance(value, float):
        return {"kind": "float", "value": repr(value)}
    return {"kind": "int", "value": hex(value)}


class Converter:
    def __init__(self, text):
        self.lines = re.split(r"(?<=\n)|(?<=\r)(?!\n)", text)
        self.starts = [0]
        for line in self.lines:
            self.starts.append(self.starts[-1] + len(line.encode("utf-16-le")) // 2)
        self.in_string = False

    def offset(self, line, column):
        text = self.lines[line - 1]
        if not text.isascii():
            column += 3 * text.startswith("\ufeff")
            column = len(text.encode()[:column].decode().encode("utf-16-le")) // 2
        return self.starts[line - 1] + column

    def __call__(self, node):
        if isinstance(node, list):
            return [self(item) for item in node]
        if not isinstance(node, ast.AST):
            return node
        if type(node) in SYMBOLS:
            return SYMBOLS[type(node)]
        if isinstance(node, ast.arguments):
            return self.parameters(node)
        result = self.fields(node)
        # Before 3.12, positions inside f-strings are unreliable.
        if hasattr(node, "lineno") and (sys.version_info >= (3, 12) or not self.in_string):
            if not getattr(node, "decorator_list", None):
                result["start"] = self.offset(node.lineno, node.col_offset)
            result["end"] = self.offset(node.end_lineno, node.end_col_offset)
        return result

    def fields(self, node):
        name = type(node).__name__
        plain = name.removeprefix("Async")
        if plain not in RENAMED:
            return self.restructured(node, name)
        kind, *pairs = RENAMED[plain].split()
        result = {} if kind == "-" else {"kind": kind}
        for pair in pairs:
            ours, _, theirs = pair.partition("=")
            result[ours] = self(getattr(node, theirs or ours, []))
        if kind in ("for", "with", "function"):
            result["isAsync"] = plain != name
        if kind in ("function", "class"):
            result["name"] = {"id": node.name}
        if kind == "class":
            result["bases"] = self.arguments(node.bases, node.keywords)
        return result

    def restructured(self, node, name):
        match name:
            case "Constant":
                return constant(node.value)
            case "MatchSingleton":
                return {"kind": "valuePattern", "value": constant(node.value)}
            case "Call":
                args = self.arguments(node.args, node.keywords)
                return {"kind": "call", "callee": self(node.func), "args": args}
            case "UnaryOp" if isinstance(node.op, ast.Not):
                return {"kind": "not", "operand": self(node.operand)}
            case "UnaryOp":
                return {"kind": "unary", "op": self(node.op), "operand": self(node.operand)}
            case "Compare":
                operands = self([node.left, *node.comparators])
                return {"kind": "compare", "ops": self(node.ops), "operands": operands}
            case "Dict":
                pairs = zip(self(node.keys), self(node.values), strict=True)
                return {"kind": "dict", "entries": [{"key": k, "value": v} for k, v in pairs]}
            case "JoinedStr":
                outer, self.in_string = self.in_string, True
                parts = [self.string_part(part) for part in node.values]
                self.in_string = outer
                return {"kind": "fstring", "parts": [part for part in parts if part]}
            case "TemplateStr":
                return {"kind": "opaque"}
            case "If":
                return self.branches(node)
            case "ImportFrom":
                names = None if node.names[0].name == "*" else self(node.names)
                source = {"module": node.module or "", "level": node.level}
                return {"kind": "importFrom", **source, "names": names}
            case "comprehension":
                return {
                    "target": self(node.target),
                    "iterable": self(node.iter),
                    "conditions": self(node.ifs),
                    "isAsync": bool(node.is_async),
                }
            case _ if name in COMPREHENSIONS:
                return {
                    "kind": "comprehension",
                    "form": COMPREHENSIONS[name],
                    "key": self(getattr(node, "key", None)),
                    "element": self(node.value if name == "DictComp" else node.elt),
                    "clauses": self(node.generators),
                }
        return {
            "form": TYPE_PARAMETERS[name],
            "name": node.name,
            "bound": self(getattr(node, "bound", None)),
            "default": self(getattr(node, "default_value", None)),
        }

    def branches(self, node):
        branches = []
        while True:
            branches.append({"test": self(node.test), "body": self(node.body)})
            rest = node.orelse
            if not rest or not self.is_elif(rest[0]):
                return {"kind": "if", "branches": branches, "orElse": self(rest)}
            node = rest[0]

    def is_elif(self, node):
        line = self.lines[node.lineno - 1]
        return isinstance(node, ast.If) and line.lstrip().startswith("elif")

    def string_part(self, part):
        if isinstance(part, ast.Constant):
            return part.value
        spec = None
        if part.format_spec:
            pieces = getattr(part.format_spec, "values", [part.format_spec])
            is_plain = all(isinstance(piece, ast.Constant) for piece in pieces)
            spec = "".join(piece.value for piece in pieces) if is_plain else "{}"
        conversion = None if part.conversion < 0 else chr(part.conversion)
        return {"value": self(part.value), "conversion": conversion, "spec": spec}

    def arguments(self, positional, keywords):
        result = []
        for node in sorted(positional + keywords, key=lambda n: (n.lineno, n.col_offset)):
            if isinstance(node, ast.keyword):
                form, name, value = "keyword" if node.arg else "doubleStar", node.arg, node.value
            elif isinstance(node, ast.Starred):
                form, name, value = "star", None, node.value
            else:
                form, name, value = "positional", None, node
            result.append({"form": form, "name": name, "value": self(value)})
        return result

    def parameters(self, node):
        forms = ["positionalOnly"] * len(node.posonlyargs) + ["ordinary"] * len(node.args)
        defaults = [None] * (len(forms) - len(node.defaults)) + node.defaults
        rows = [
            *zip(forms, node.posonlyargs + node.args, defaults, strict=True),
            ("star", node.vararg, None),
            *(("keywordOnly", *p) for p in zip(node.kwonlyargs, node.kw_defaults, strict=True)),
            ("doubleStar", node.kwarg, None),
        ]
        return [
            {"form": form, "name": a.arg, "annotation": self(a.annotation), "default": self(value)}
            for form, a, value in rows
            if a
        ]


def reference_tree(path):
    try:
        with open(path, encoding="utf-8", newline="") as file:
            text = file.read()
        module = ast.parse(text.removeprefix("\ufeff"))
    except (SyntaxError, ValueError):
        return None
    return Converter(text)(module.body)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)
    for path in sys.stdin.read().splitlines():
        print(json.dumps(reference_tree(path)))
