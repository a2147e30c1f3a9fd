/** Valid Python that a parser is likely to misread, by the first version that accepts it. */
const lines = (text) => text.trim().split("\n");

export const QUIRKS = {
  "3.11": [
    ...lines(String.raw`
a ^ b & c | d & e ^ f << 1
-a ** -b ** c * ~d @ e // f
not a == b and not c or d and e and (f and g)
a < b <= c is not d not in e is (not f)
await a ** b ** c; -await a.b() ** 2; (await a) ** b; await (a ** b)
(x := a if b else c), (y := lambda: a if b else c), [z := a or b, 1]
a if b else c if d else lambda: e if f else g
x = *a.b(), *c + d, *[1], *(e), *"s", *{1}, *f[0]
f(*a or b, *c if d else e, *[1] * 2, *(g, h), *-a, *not b, *lambda: 0, k=1, *i, **j or k)
[*a.b, *c | d]; {*a, *b}; {**a, 1: 2, **b | c}; a[*b]; a[*(b), 1]; a[*b.c]
x = *-a, *..., *None, *await b
a[:], a[::], a[1:], a[:2], a[::3], a[1:2:3], a[(1):(2)], a[1,], a[:, ...], a[(1, 2)], a[x:=1]
(a) = (b, c) = [d, *e] = f, = () = [] = (g.h) = *i.j, k[0] = 1
*(a, b), c = d
(a): int = 1; b.c: "T"; d[0]: x[1:2, ::3].y[z](w) = yield
x: a[b] | c | None = 1
x: (a, b) = 1, 2
x: lambda a, b=1: a = 2
f().x = g()[0] = "s".y = (a + b).c = 1
type(x).y = 1
type[x] = type = 1; type.x: int = 2
print >> f, x
print(a, *b, sep=""); print; exec(a); exec = 1; print[0]; print -1
match(x); match[x]: int = 1; match = case = 1; match * 2; match -x
0, 00, 0_0, 1_000, 0xFF_ff, 0o17, 0B11, 1., .5, 1e3, 1_0.0_1E-1_0, 1e999, 2j, 1.5J, 09.5, 09j
9007199254740991, 9007199254740992, 0xFFFFFFFFFFFFFFFFFF, 1 .real, 1..real, 1if a else 2
....a, a if ...else ...
"a" 'b' """c""", r"\d\"", b"\xff\777\n\u1234", Rb"\x", u"\x41\101\u00e9\U0001F600\q\0"
"\ud800", "\N{EN DASH}"
f"{a}{b!r}{c:>3}{d:{w}.{p}f}{{}}{e=}{f = !s}{g=:3}{h:=5}{i!=j}{(k:=1)}{l,}{*m,n}{o:}"
f"" f'{a}' "{b}" f"{c[1:2]}{ {1: 2}[1] }{(lambda: 1)()}" "z", rf"\{a}\n", f"{f'{a}'}"
lambda: 0; lambda a, /, b=1, *c, d, e={1: 2}, **f: (yield); lambda *, a=lambda b=1: b: a
[a for b, *c in d if e if f async for g.h in i or j if (k := 1)]; {a: b for c in d}; f(a for b in c)
del a, (b, c), [d], e.f, g[0],
del (a); del (a, b)
import a.b as c, d; from . import e; from ...f.g import (h as i, j,); from .... import *
from __future__ import annotations
a += 1, 2; b.c **= yield; d[0] &= 1; e ^= 2; f >>= 1; g //= 2
assert a, b; raise; raise a from b; global a, b; pass;
yield; yield a, *b; yield from c; x = yield a; return *a, b
𝐱 = ﬁ.é = "😀"; é
with a if b else c as d, lambda: e as (f, g), h as i.j, k as [l]: pass
with (a as b, c as d,): pass
with (a as b): pass
with (a, b): pass
with (a, b) as c, (d): pass
with (a): pass
with (a).b as c: pass
with (yield): pass
with (): pass
for a, in b, *c: pass
for (a) in b,: pass
if a: b: int = 1; c: d[e] = 2
class A(b, *c, d=1, **e): x: int
def f(a: int, b: x[1:2] = lambda c: c, /, *d: *Ts, e: (f) = 1, **g: a.b | c) -> a[b].c: ...
`),
    "def f():\n    x = (a +\nb)\n    y = [\n  1, # one\n]\n    return x.\\\ny\n",
    "if a:\r\n\tb = '''1\r\n2'''\r\n\tc = 'x\\\r\ny' \\\r\n + d\r\n",
    "if a:\r  b\r  # note\r  c\rd",
    "\ufeffa = 1\n\f\ndef f():\n\f    b\n  # note\n    c\n\fd\n",
    "@a.b(c)\n# note\n@d[0] if e else f\nasync def g():\n async with a as b: pass\n async for c in d: pass\n",
    "try: a\nexcept (b, c) as d: e\nexcept f if g else h as i: j\nexcept: k\nelse: l\nfinally: m\n",
    "try: a\nexcept* (b, c) as d: e\nexcept *f: g\n",
    "if a: b\nelif c: d\nelse:\n if e: f\nwhile a: b\nelse: c\n",
    `match a, *b:
      case 1 | -2 | 3.5 | -1 + 2j | "s" "t" | b"" | None | True: pass
      case [a, *_] | (a, *b) | (a) | () | (a,) if a > (c := 1): pass
      case {1: a, -2: _, b.c: [d], "k": (e as f), **rest}: pass
      case A.B(1, c as d, e=-1 as f, g=h | i, j=_, k=L(m=1)): pass
      case a, *b,: x: int = 1
      case (1 | 2) as a: pass
      case (1 | 2) | 3: pass
      case _:
        match (match),:
          case case: case = 1
`,
  ],
  "3.12": [
    ...lines(String.raw`
type A = int | None; type B[T: (a, b), *Ts, **P] = lambda: T
type type = type
def f[T: a[b], *Ts, **P](a: T) -> T: ...
class A[T](B[T], c=1): ...
f"{a["b"]}{f"{c!r:{"d"}}"}{'\n'}"
`),
    'f"{a # note\n + b}"\n',
  ],
  "3.13": lines(`
class A[T = int, U: str = x[y], *Ts = *tuple[int], **P = [a, b]](B, c=1): ...
def f[T = int](a=1): ...
type A[T = int] = T
`),
};
