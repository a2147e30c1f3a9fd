"""Rewrites a syntax tree so that it reports each statement it reaches and each name it binds."""

import ast

BIND = "__oracle_bind__"
REACH = "__oracle_reach__"


class Instrumenter(ast.NodeTransformer):
    """Appends to `sites` and `spans`; the inserted calls pass an index into those lists."""

    def __init__(self, path, source, sites, spans):
        self.path = path
        self.lines = source.split("\n")
        self.sites = sites
        self.spans = spans

    def visit(self, node):
        if not isinstance(node, ast.stmt):
            return super().visit(node)
        if must_stay_first(node):
            return node
        self.spans.append({"file": self.path, "line": node.lineno, "endLine": header_end(node)})
        reach = ast.copy_location(ast.Expr(hook(REACH, len(self.spans) - 1)), node)
        self.generic_visit(node)
        after = []
        match node:
            case ast.Assign(targets=targets):
                after = self.reports(targets, assignment=True)
            case ast.AugAssign(target=target) | ast.AnnAssign(target=target, value=ast.expr()):
                after = self.reports([target], assignment=True)
            case ast.For(target=target) | ast.AsyncFor(target=target):
                node.body[:0] = self.reports([target], assignment=False)
            case ast.With(items=items) | ast.AsyncWith(items=items):
                targets = [item.optional_vars for item in items]
                node.body[:0] = self.reports(targets, assignment=False)
        return [reach, node, *after]

    def visit_NamedExpr(self, node):
        self.generic_visit(node)
        site = self.site(node.target, assignment=True)
        node.value = ast.copy_location(hook(BIND, site, node.value), node.value)
        return node

    def reports(self, targets, assignment):
        # In `_, _ = pair` only the last binding can be read back.
        names = {name.id: name for target in targets for name in bound_names(target)}
        return [
            ast.copy_location(
                ast.Expr(hook(BIND, self.site(name, assignment), ast.Name(name.id, ast.Load()))),
                name,
            )
            for name in names.values()
        ]

    def site(self, name, assignment):
        before = self.lines[name.lineno - 1].encode()[: name.col_offset].decode()
        self.sites.append(
            {
                "file": self.path,
                "line": name.lineno,
                "column": len(before.encode("utf-16-le")) // 2 + 1,
                "name": name.id,
                "assignment": assignment,
            }
        )
        return len(self.sites) - 1


def hook(name, index, *args):
    return ast.Call(ast.Name(name, ast.Load()), [ast.Constant(index), *args], [])


def bound_names(target):
    match target:
        case ast.Name():
            yield target
        case ast.Starred(value=value):
            yield from bound_names(value)
        case ast.Tuple(elts=items) | ast.List(elts=items):
            for item in items:
                yield from bound_names(item)


def must_stay_first(node):
    match node:
        case ast.ImportFrom(module="__future__") | ast.Expr(value=ast.Constant(value=str())):
            return True
    return False


def header_end(node):
    """The last line of a simple statement, or of what precedes a compound one's body."""
    if isinstance(node, ast.Match):
        return node.subject.end_lineno
    if hasattr(node, "body"):
        return max(node.lineno, node.body[0].lineno - 1)
    return node.end_lineno
