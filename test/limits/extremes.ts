const times = (count: number, piece: (i: number) => string, between = "") =>
  Array.from({ length: count }, (_, i) => piece(i)).join(between);
const nested = (open: string, core: string, close: string, depth: number) =>
  open.repeat(depth) + core + close.repeat(depth);
const indented = (depth: number, header: (i: number) => string, body: string) =>
  `${times(depth, (i) => `${" ".repeat(i)}${header(i)}\n`)}${" ".repeat(depth)}${body}`;
const LOOP = "x = [1.0]\nx.append(x)\nd = {}\nd['d'] = d\n";

/** Programs that are extreme in one way and within the limits. `a` is an array of shape (3,). */
export const EXTREMES: Record<string, string> = {
  list: `x = np.array([${times(100_000, (i) => `${i}`, ", ")}])`,
  dict: `x = {${times(5000, (i) => `'k${i}': ${i}`, ", ")}}`,
  set: `x = {${times(5000, (i) => `${i}`, ", ")}}`,
  arguments: `x = max(${times(5000, (i) => `${i}`, ", ")})`,
  parameters: `def f(${times(3000, (i) => `p${i}=0`, ", ")}): return p0\nf()`,
  sum: `x = ${times(5000, () => "a", " + ")}`,
  sumOfSizes: `def f(${times(1000, (i) => `n${i}: int`, ", ")}):\n  return np.zeros(${times(1000, (i) => `n${i}`, " + ")})`,
  productOfSums: `def f(${times(60, (i) => `n${i}: int`, ", ")}):\n  return np.zeros(${times(60, (i) => `(n${i} + 1)`, " * ")})`,
  elif: `def f(k):\n  if k == -1: x = a\n${times(1000, (i) => `  elif k == ${i}: x = np.zeros(${i})\n`)}  return x\nf(999)\nf(int(input()))`,
  cases: `match input():\n${times(1000, (i) => `  case '${i}': x = np.zeros(${i})\n`)}`,
  handlers: `try: x = input()\n${times(1000, (i) => `except E${i}: x = ${i}\n`)}`,
  attributes: `x = a${".T".repeat(5000)}`,
  calls: `x = a${".copy()".repeat(2500)}`,
  subscripts: `x = a${"[:]".repeat(5000)}`,
  comparisons: `k = int(input())\nx = ${times(5000, () => "k", " < ")}`,
  ands: `k = input()\nif ${times(5000, (i) => `k != '${i}'`, " and ")}: x = 1`,
  ors: `k = input()\nx = ${times(5000, () => "k", " or ")}`,
  minus: `x = ${"-".repeat(2000)}a`,
  nots: `x = ${"not ".repeat(2000)}input()`,
  powers: `x = ${times(2000, () => "a", " ** ")}`,
  conditionals: `k = input()\nx = ${times(2000, (i) => `${i} if k == '${i}' else `)}0`,
  targets: `${times(5000, (i) => `x${i} = `)}a`,
  semicolons: times(5000, () => "x = a", "; "),
  adjacentStrings: `x = (${times(5000, () => "'ab'", "\n")})`,
  addedStrings: `x = ${times(5000, () => "'ab'", " + ")}`,
  longString: `x = '${"ab\\n".repeat(250_000)}'`,
  longNumber: `x = 0x${"f".repeat(100_000)}\ny = x * x`,
  decorators: `def d(f): return lambda *p: f(*p)\n${"@d\n".repeat(1000)}def f(v): return v\nf(a)`,
  lambdas: `f = ${"lambda: ".repeat(1000)}a\nf${"()".repeat(1000)}`,
  fields: `x = f'${"{a}".repeat(5000)}'`,
  nestedFields: `x = ${nested("f'{", "a", "}'", 140)}`,
  parentheses: `x = ${nested("(", "a", ")", 199)}`,
  brackets: `x = ${nested("[", "1", "]", 199)}\nnp.array(x)`,
  nestedCalls: `x = ${nested("np.abs(", "a", ")", 199)}`,
  comprehensions: `x = ${nested("[", "a", " for _ in range(9)]", 100)}`,
  clauses: `x = [a ${"for _ in range(9) ".repeat(200)}]`,
  sharedRows: "x = np.array([[[[[0] * 200] * 200] * 200] * 200] * 200)",
  brokenSyntax: "def f(x:\n  y = np.zeros((2,\nz = np.ones(3)\nif z.ndim ==\n    z[0, 0]",
  attributesOfOne: `class A:\n  def __init__(self):\n${times(3000, (i) => `    self.a${i} = a\n`)}A()`,
  ifs: indented(98, () => "if input():", "x = a"),
  fors: `x = a\n${indented(19, (i) => `for i${i} in range(9):`, "x = np.append(x, 1)")}`,
  whiles: `x = a\n${indented(19, () => "while input():", "x = np.append(x, 1)")}`,
  defs: indented(98, (i) => `def f${i}():`, "return a"),
  classes: indented(98, (i) => `class C${i}:`, "x = a"),
  finallys: `${indented(19, () => "try:", "input()")}\n${times(19, (i) => `${" ".repeat(18 - i)}finally: input()\n`)}`,
  recursion: "def f(v): return g(v + 1)\ndef g(v): return f(v) if input() else v\nf(a)",
  doubling: `def f0(v): return v\n${times(60, (i) => `def f${i + 1}(v): return f${i}(v) + f${i}(v + 1)\n`)}f60(a)`,
  callChain: `def f0(v): return v\n${times(2000, (i) => `def f${i + 1}(v): return f${i}(v)\n`)}f2000(a)`,
  deepInDeep: `def f0(v): return v\n${times(30, (i) => `def f${i + 1}(v): return f${i}(v)${" + v".repeat(300)}\n`)}f30(a)`,
  tower: "x = 2 ** 10 ** 10\ny = pow(2, 10 ** 10)\nz = round(1, -10 ** 10)",
  shift: "x = 1 << 10 ** 10",
  squaring: `x = 3\n${"x = x * x\n".repeat(100)}`,
  squaringSizes: `def f(n: int, m: int):\n  x = n + m\n${"  x = x * x\n".repeat(100)}  return np.zeros(x)`,
  repeats: "x = 'a' * 10 ** 10\ny = [0] * 10 ** 10\nz = (0,) * 10 ** 10\nw = b'a' * 10 ** 10",
  padding:
    "x = f'{1:9999999999}'\ny = '%9999999999d' % 1\nz = 'a'.zfill(10 ** 10)\nw = 'a'.ljust(10 ** 10)\nv = '{:.9999999999f}'.format(1.0)",
  doubledString: `x = 'ab'\n${"x = x + x\n".repeat(100)}y = 'aa'\n${"y = y.replace('a', y)\n".repeat(20)}z = 'a'\n${"z = f'{z}{z}'\n".repeat(60)}w = 'a'\n${"w = ''.join([w, w])\n".repeat(60)}`,
  doubledList: `x = [1]\n${"x = x + x\n".repeat(60)}y = [1]\n${"y.extend(y)\n".repeat(60)}z = (1,)\n${"z = (*z, *z)\n".repeat(60)}w = [1]\n${"w += w\n".repeat(60)}`,
  sharedTuples: `x = (1,)\n${"x = (x, x)\n".repeat(60)}y = x == x\nprint(x)\nz = x if input() else (x, 1)\nnp.array(x)`,
  sharedLists: `x = [1]\n${"x = [x, x]\n".repeat(60)}y = x == x\nnp.array(x)\nprint(x)`,
  deepTuple: `x = ()\n${"x = (x,)\n".repeat(10_000)}print(x)`,
  deepList: `x = []\n${"x = [x]\n".repeat(10_000)}print(x)`,
  shapes:
    "x = np.zeros((10 ** 9,) * 2, bool).T.ravel()\ny = np.eye(10 ** 8)\nfor row in y: pass\nz = list(y)\nw = y.tolist()\nv = np.split(x, 10 ** 9)",
  ranks:
    "def f():\n  np.zeros((1,) * 10 ** 9)\ndef g():\n  np.array(1, ndmin=10 ** 9)\ndef h():\n  np.diff(a, n=10 ** 9)",
  ranges:
    "r = range(10 ** 12)\nx = list(r)\ny = sum(r)\nz = [i for i in r]\nfor i in r: pass\nw = np.arange(10 ** 12)\nv = np.array(r)\nprint(*r)",
  alias:
    "type T = list[T] | T\nU = list['U']\nV = 'V'\ndef f(t: T, u: U, v: V) -> T: return t\nf([], [], a)",
  aliases: `T0 = np.ndarray\n${times(60, (i) => `T${i + 1} = tuple[T${i}, T${i}]\n`)}def f(t: T60) -> T60: return t`,
  aliasChain: `type T0 = np.ndarray\n${times(3000, (i) => `type T${i + 1} = T${i}\n`)}def f(t: T3000) -> T3000: return t`,
  union: `def f(t: ${times(3000, (i) => `Literal[${i}]`, " | ")}) -> np.ndarray: ...`,
  ownBase:
    "class A: pass\nfor _ in range(10 ** 6):\n  class A(A): pass\nA().x\ndef f():\n  class B(B): pass\n  B().x",
  bases: `class C0: x = a\n${times(1500, (i) => `class C${i + 1}(C${i}): pass\n`)}C1500().x`,
  diamonds: `class A0: pass\nclass B0: pass\n${times(40, (i) => `class A${i + 1}(A${i}, B${i}): pass\nclass B${i + 1}(B${i}): pass\n`)}A40().x`,
  ownAttribute:
    "class A:\n  def __getattr__(self, n): return self.other\n  @property\n  def p(self): return self.p\ndef f(): A().x\ndef g(): A().p",
  loopInNumpy: `${LOOP}x[0] = x\ny = x == x\nz = str(d)\ntry: np.array(x)\nexcept ValueError: pass\ntry: np.block(x)\nexcept ValueError: pass\ntry: a[x]\nexcept Exception: pass`,
  loopInJax: `import jax\n${LOOP}y = jax.tree.map(lambda v: v, x)\nz = jax.tree.leaves(d)\nw = jax.jit(lambda v: v)(x)`,
  loopInKeras: `import keras, tensorflow as tf\n${LOOP}y = tf.nest.flatten(x)\nz = keras.layers.Add()(x)\nm = keras.Sequential()\nm.add(m)\nm(a)`,
};
