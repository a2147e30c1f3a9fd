"""Literal patterns, whose groups are known. Nothing is ever matched."""

from arraylens import either, is_unknown, known, nearest, repeated, some_int, some_str, unknown
from arraylens.regex import regex_groups

__partial__ = True

NOFLAG = 0
I = IGNORECASE = 2
M = MULTILINE = 8
S = DOTALL = 16
U = UNICODE = 32
X = VERBOSE = 64
A = ASCII = 256

def _some(item):
    return list(repeated(item, some_int()))

class Match:
    __frozen__ = True
    __partial__ = True
    def __init__(self, groups):
        self._groups = groups
    def _text(self, group, default=None):
        if not known(group):
            return either(some_str(), default)
        names = [name for name, _ in self._groups]
        if isinstance(group, str):
            if group not in names:
                close = nearest(group, names)
                help = close and f"did you mean {close!r}?"
                raise IndexError(f"the pattern has no group named {group!r}", help=help)
            group = names.index(group) + 1
        if not 0 <= group <= len(names):
            raise IndexError(f"there is no group {group}: the pattern has {len(names)}")
        return either(some_str(), default) if group and self._groups[group - 1][1] else some_str()
    def group(self, *groups):
        texts = tuple([self._text(group) for group in groups or (0,)])
        return texts[0] if len(texts) == 1 else texts
    def __getitem__(self, group):
        return self._text(group)
    def groups(self, default=None):
        return tuple([self._text(at + 1, default) for at in range(len(self._groups))])
    def groupdict(self, default=None):
        return {name: self._text(name, default) for name, _ in self._groups if name is not None}
    def start(self, group=0, /):
        self._text(group)
        return some_int()
    def end(self, group=0, /):
        return self.start(group)
    def span(self, group=0, /):
        return self.start(group), some_int()

class Pattern:
    __frozen__ = True
    __partial__ = True
    def __init__(self, groups):
        self._groups = groups
        self.groups = len(groups)
    def search(self, string, pos=0, endpos=None):
        return unknown() if is_unknown(self._groups) else either(Match(self._groups), None)
    def match(self, string, pos=0, endpos=None):
        return self.search(string)
    def fullmatch(self, string, pos=0, endpos=None):
        return self.search(string)
    def finditer(self, string, pos=0, endpos=None):
        return unknown() if is_unknown(self._groups) else iter(_some(Match(self._groups)))
    def findall(self, string, pos=0, endpos=None):
        count = len(self._groups)
        return _some(some_str() if count < 2 else repeated(some_str(), count))
    def split(self, string, maxsplit=0):
        optional = any(is_optional for _, is_optional in self._groups)
        return _some(either(some_str(), None) if optional else some_str())
    def sub(self, repl, string, count=0) -> str: ...

def compile(pattern, flags=0):
    if isinstance(pattern, Pattern):
        return pattern
    groups = regex_groups(pattern, flags & VERBOSE != 0)
    return unknown() if is_unknown(groups) else Pattern(groups)

def search(pattern, string, flags=0):
    return compile(pattern, flags).search(string)

match = fullmatch = search

def finditer(pattern, string, flags=0):
    return compile(pattern, flags).finditer(string)

def findall(pattern, string, flags=0):
    return compile(pattern, flags).findall(string)

def split(pattern, string, maxsplit=0, flags=0):
    return compile(pattern, flags).split(string)
