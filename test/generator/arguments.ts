/** Choosing an argument from a parameter's annotation, name and default. */
import { type Term, text } from "./calls";
import { type Draw, TEXT_DTYPES, TIME_DTYPES } from "./draw";
import type { Param } from "./signatures";
import type { Target } from "./targets";

export type Maker<D extends Draw = Draw> = (draw: D) => Term;

export const code =
  (choices: string): Maker =>
  (draw) =>
    draw.code(choices);
export const oneOf =
  <D extends Draw>(...makers: Maker<D>[]): Maker<D> =>
  (draw) =>
    draw.pick(makers)(draw);
export const listOf =
  <D extends Draw>(maker: Maker<D>, least = 1, most = 3): Maker<D> =>
  (draw) =>
    draw.sequence(draw.several(draw.int(least, most), () => maker(draw)));
export const perAxis =
  <D extends Draw>(maker: Maker<D>): Maker<D> =>
  (draw) =>
    draw.sequence(draw.theme.shape.map(() => maker(draw)));

const operand: Maker = (draw) => draw.operand();
const alike: Maker = (draw) =>
  draw.chance(0.7) ? draw.arrayLike(draw.theme.shape, draw.theme.dtype) : draw.operand();
const flag = code("True | False | True | False | True | 1 | 0");
export const count: Maker = (draw) => text(draw.chance(0.08) ? draw.int(-2, -1) : draw.themeSize());
const integer = oneOf(count, count, code("0 | 1 | 1 | 2 | 2 | 3 | -1 | np.int64(2)"));
export const real = code("0.5 | 0.25 | 1.0 | 2.5 | 1 | 3 | 0.0 | -1.5");
const word = code('"1" | "a" | "" | " " | "," | "x" | b"1"');
const vector: Maker = (draw) =>
  draw.arrayLike([draw.themeSize()], draw.pick(['"f8"', '"i8"', draw.theme.dtype]), "rising");
const indices: Maker = (draw) =>
  draw.arrayLike(draw.relatedShape(), draw.chance(0.8) ? '"i8"' : draw.dtype());
const positions: Maker = (draw) => draw.arrayLike([draw.size()], '"i8"');
const mask: Maker = (draw) =>
  draw.arrayLike(draw.relatedShape(), draw.chance(0.9) ? '"?"' : draw.dtype());
const strings: Maker = (draw) => {
  const { dtype } = draw.theme;
  return draw.arrayLike(
    draw.relatedShape(),
    /^"[UST]/.test(dtype) ? dtype : draw.pick(TEXT_DTYPES),
  );
};
const dates: Maker = (draw) => draw.arrayLike(draw.relatedShape(), draw.pick(TIME_DTYPES));
const fraction = oneOf(code("0.5 | 0.25 | 1 | 0 | [0.25, 0.5] | [[0.5], [1.0]] | 50"), (draw) =>
  draw.plain(draw.relatedShape(), draw.pick(['"f8"', '"f4"']), draw.pick(["small", "shares"])),
);

export const axis: Maker = (draw) => {
  const rank = draw.theme.shape.length + Number(draw.chance(0.12));
  return text(rank === 0 ? draw.int(-1, 0) : draw.int(-rank, rank - 1));
};
export const permutation: Maker = (draw) => {
  const order = draw.theme.shape.map((_, at) => ({ at, key: draw.int(0, 99) }));
  return draw.integers(order.sort((a, b) => a.key - b.key).map(({ at }) => at));
};
export const axes = oneOf(axis, axis, axis, listOf(axis, 0, 2), listOf(axis, 2, 2), permutation);
export const shape: Maker = (draw) => {
  const total = draw.theme.shape.reduce((product, size) => product * size, 1);
  if (draw.chance(0.25)) return text(draw.pick([total, draw.themeSize(), draw.themeSize(), -1]));
  const sizes = draw.chance(0.15) ? [1, total] : draw.relatedShape();
  return draw.integers(draw.chance(0.15) ? sizes.toSpliced(draw.int(0, 1), 1, -1) : sizes);
};
const dtype = oneOf(
  (draw) => text(draw.dtype()),
  (draw) => text(draw.chance(0.5) ? draw.theme.dtype : `np.dtype(${draw.dtype()})`),
  code("float | int | complex | bool | np.float32 | np.float64 | np.int64 | np.uint8"),
  code('float | np.float32 | np.int32 | str | object | bytes | "M8" | "m8" | "V8" | np.floating'),
);
const out: Maker = (draw) => {
  if (draw.chance(0.15)) return { kind: "first" };
  const held = draw.pick([draw.theme.dtype, '"f8"', '"c16"', draw.dtype()]);
  return draw.plain(draw.relatedShape(), held);
};
const callback = code(
  "np.sum | np.sort | np.add | np.sin | np.triu | len | (lambda x: x) | (lambda x: 1.5) | " +
    "(lambda x, y: x + y) | (lambda *x: x[0] * 2) | (lambda x: np.zeros((2, 3))) | " +
    "(lambda x: (x, x)) | (lambda x, y: x > y)",
);

const slice: Maker = (draw) => {
  const bound = () => (draw.chance(0.45) ? "" : draw.int(-4, 5));
  return text(`${bound()}:${bound()}${draw.pick(["", "", "", ":2", ":-1", ":-2", ":3"])}`);
};
export const subscript: Maker = (draw) => {
  const sizes = draw.theme.shape;
  if (draw.theme.dtype.startsWith("[") && draw.chance(0.5))
    return draw.code('"x" | "y" | "z" | ["x", "y"] | ["y"]');
  const items = draw.several(draw.int(draw.chance(0.1) ? 0 : 1, sizes.length + 1), (at) => {
    const size = sizes[at] ?? 1;
    const position: Maker = () => text(draw.int(-size, size - Number(draw.chance(0.85))));
    const chooser: Maker = () => draw.arrayLike(sizes.slice(at, at + draw.int(1, 2)), '"?"');
    const marker = code("None | ... | : | : | None | ... | True | 1.5");
    return oneOf(position, position, slice, slice, marker, indices, chooser)(draw);
  });
  return { kind: "subscript", items };
};
export const pieces: Maker = (draw) => {
  const piece = oneOf(alike, alike, code("0:3 | 1:7:2 | 0:1:4j | 0.0:1:0.25 | :2 | 3:1 | 1 | 2.5"));
  const directive = draw.chance(0.15) ? [draw.code('"0,2" | "-1" | "1,2,0" | "r" | "c"')] : [];
  const grid = code("0:3 | 1:7:2 | 0:1:4j | 0.0:1:0.25 | :2 | 3:1");
  const maker = draw.chance(0.4) ? grid : piece;
  const items = draw.several(draw.int(1, 3), () => maker(draw));
  return { kind: "subscript", items: [...directive, ...items] };
};
export const subscripts: Maker = (draw) => {
  const letters = () =>
    draw.theme.shape.map((_, at) => (draw.chance(0.85) ? "ijkl"[at] : draw.pick([..."ijkl"])));
  const inputs = draw.several(draw.int(1, 2), () =>
    draw.chance(0.2) ? `...${letters().slice(1).join("")}` : letters().join(""),
  );
  const kept = [...new Set(inputs.join("").match(/\w|\.\.\./g))].filter(() => draw.chance(0.6));
  return text(`"${inputs.join(",")}${draw.chance(0.7) ? `->${kept.join("")}` : ""}"`);
};

/** A file is always one of the scratch folder's, never a descriptor or another path. */
const FILE = /^(file|fname|filename|fid|fd|path)$/;
const file = code('"data.txt" | "data.txt" | "data.npy" | "data.bin"');

const BY_NAME: readonly (readonly [RegExp, Maker])[] = [
  [/^subscript$/, subscript],
  [/^pieces$/, pieces],
  [/^subscripts$/, subscripts],
  [/^out$/, out],
  [/^axis$/, oneOf(axis, axis, axes)],
  [/^(axis\w|source|destination)$/, oneOf(axis, axis, axis, axis, axes)],
  [/^axes$/, oneOf(axes, permutation, listOf(axes, 2, 2))],
  [/^(\w*shape|size|dims|dimensions|s|reps)$/, shape],
  [/^(\w*dtype\d?s?|from_|to|type\d?|t|arg[12]|formats|otypes)$/, dtype],
  [/^(where|mask|cond|m[12])$/, mask],
  [/^condition$/, oneOf(mask, mask, (draw) => draw.arrayLike([draw.themeSize()], '"?"'))],
  [/^(condlist)$/, listOf(mask, 1, 2)],
  [/^(arrays|tup|seq|choices|choicelist|keys|arrs|\w+_list)$/, listOf(alike)],
  [/^(funclist)$/, listOf(oneOf(real, callback), 1, 3)],
  [/^(multi_index)$/, perAxis(indices)],
  [/^(indices|ind|obj|kth|repeats|sorter|index|shift)$/, oneOf(indices, positions, integer)],
  [/^(indices_or_sections|bins)$/, oneOf(count, count, vector, listOf(count), code('"auto"'))],
  [/^(pad_width|stat_length)$/, oneOf(count, listOf(count, 1, 2), perAxis(listOf(count, 2, 2)))],
  [/^(q|p|pvals)$/, fraction],
  [/^(\w*weights|w|xp|fp|mean|alpha|colors)$/, oneOf(vector, vector, operand)],
  [/^(cov)$/, (draw) => draw.plain(Array(2).fill(draw.themeSize()), '"f8"', "eye")],
  [/^(range|domain|window)$/, code("(0, 1) | (0.0, 5.0) | [(0, 1), (0, 2)] | (2, 1)")],
  [/^(\w*func\w*|callable|op|comparison)$/, callback],
  [/^(\w*dates|holidays)$/, dates],
  [/^(buffer|buf|string)$/, code('b"12345678" | bytes(48) | b"123" | "1 2 3" | bytearray(16)')],
  [/^(sub|sep|old|new|chars|fillchar|prefix|suffix|delimiter)$/, oneOf(word, strings)],
  [/^(encoding)$/, code('"utf-8" | "ascii"')],
  [/^(order)$/, code('"C" | "F" | "A" | "K" | "x"')],
  [/^(ord)$/, code('1 | 2 | -1 | 0 | 3 | "fro" | "nuc" | np.inf')],
  [/^(casting)$/, code('"no" | "equiv" | "safe" | "same_kind" | "unsafe"')],
  [/^(device)$/, code('"cpu" | None')],
  [/^(like)$/, code("None | np.ones(1)")],
  [/^(signature|sig)$/, code('None | "dd->d" | "d->d" | "(n)->()" | "(n),(n)->(n)"')],
  [/^(keepdims|copy|subok|return_\w+|density|edge\w*s)$/, flag],
  [/^(n|N|M|k|num|deg|decimals|offset|count|ddof|nd\w+|width|minlength|d\d|nin|nout)$/, integer],
  [/^(start|stop|step|end|low|high|loc|scale|initial|\w*tol|rcond|dx)$/, oneOf(real, integer)],
  [/^(kind)$/, code('"stable" | "integral" | "real floating" | np.float64')],
  [/^(char|typechars)$/, code('"d" | "l" | "F" | "?"')],
  [/^(regexp)$/, code('r"(\\d) (\\d)"')],
  [/^(cmp)$/, code('"==" | "<"')],
  [/^(bit_generator)$/, code("np.random.PCG64(0)")],
  [/^(seed)$/, code("0 | 1 | [1, 2]")],
];

const BY_TYPE: Readonly<Record<string, Maker>> = {
  ArrayLike: operand,
  ArrayData: operand,
  PlainLike: operand,
  NDArray: out,
  ndarray: out,
  DTypeLike: dtype,
  ShapeLike: shape,
  Axes: axes,
  Int: integer,
  int: integer,
  float: real,
  bool: flag,
  str: word,
  Callable: callback,
};

const anything = oneOf(operand, operand, operand, integer, real, shape, flag, word, dtype, axes);

function fromDefault({ fallback }: Param): Maker | undefined {
  if (fallback === null || fallback === "None") return undefined;
  if (fallback === "True" || fallback === "False") return flag;
  if (fallback.startsWith('"')) return oneOf(code(fallback), code(fallback), word);
  return /[.e]/.test(fallback) ? real : integer;
}

function fromTypes({ types, form }: Param): Maker | undefined {
  const makers = types.flatMap((name) => BY_TYPE[name] ?? []);
  if (makers.length === 0) return undefined;
  const isArray = makers.includes(operand);
  if (types.some((name) => name === "Sequence" || name === "Iterable"))
    return listOf(isArray ? alike : oneOf(...makers));
  return isArray && form === "star" ? alike : oneOf(...makers);
}

const makers = new WeakMap<Param, readonly Maker[]>();

/** The likeliest ways to make an argument, each as often as it should be tried. */
function makersFor(param: Param, { name }: Target): readonly Maker[] {
  if (FILE.test(param.name)) return [file];
  const named = BY_NAME.find(([pattern]) => pattern.test(param.name))?.[1];
  const typed = fromTypes(param);
  const options: Maker | undefined =
    param.options.length > 0 ? (draw) => text(draw.pick(param.options)) : undefined;
  const isRandom = name.includes(".random.") && param.name !== "size";
  const hints = [
    ...[options, options, options, named, named, typed, fromDefault(param)],
    ...(isRandom && !options ? [real, count, fraction] : []),
    ...(/\.(strings|char)\./.test(name) && typed === undefined && !named ? [strings] : []),
  ].filter((maker) => maker !== undefined);
  const isIndex = named === subscript || named === pieces;
  if (isIndex) return [named];
  const bare = param.form === "star" ? [alike, alike, count, axis] : [operand, operand, anything];
  const likely = hints.length > 0 ? hints : bare;
  const rare = [anything, ...(param.fallback ? [code(param.fallback)] : [])];
  return [...Array.from({ length: 24 }, (_, at) => likely[at % likely.length] as Maker), ...rare];
}

export function drawArgument(draw: Draw, param: Param, target: Target, isFirst: boolean): Term {
  const takesArray = param.types.every((name) => BY_TYPE[name] === operand);
  const isNamed = BY_NAME.some(([pattern]) => pattern.test(param.name)) || FILE.test(param.name);
  if (isFirst && takesArray && !isNamed && draw.chance(param.types.length > 0 ? 0.95 : 0.6)) {
    const isEinsum = target.name.includes(".einsum") && draw.chance(0.95);
    if (isEinsum) return subscripts(draw);
    if (!target.name.includes(".random.") || draw.chance(0.5)) return draw.leading();
  }
  if (isFirst && target.name.includes(".einsum")) return subscripts(draw);
  if (!makers.has(param)) makers.set(param, makersFor(param, target));
  return draw.pick(makers.get(param) ?? [])(draw);
}
