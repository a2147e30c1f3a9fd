/** Primitives of the dtype algebra. */
import type { DType } from "../../domain/dtype";
import {
  complexOf,
  defaultInteger,
  domestic,
  fieldsOf,
  itemsizeOf,
  native,
  realPart,
  text,
  time,
  voidOf,
  withByteOrder,
} from "../../domain/dtypes/builtin";
import { canCast, castResult } from "../../domain/dtypes/cast";
import { charCode, dtypeName, kindCode, sameDType, typeString } from "../../domain/dtypes/describe";
import { resolveLoop, resolveReduction, type UfuncSpec } from "../../domain/dtypes/loops";
import { parseDType } from "../../domain/dtypes/parse";
import { literalFits, type Operand, resultType } from "../../domain/dtypes/promote";
import {
  type FieldSpec,
  fieldOf,
  selectFields,
  structured,
  subarray,
} from "../../domain/dtypes/structure";
import { Failure } from "../../domain/failure";
import {
  bool,
  dtypeValue,
  int,
  NONE,
  shapeValue,
  str,
  tuple,
  UNKNOWN,
  type Value,
} from "../../domain/value";
import type { Context } from "../context";
import { peek } from "../iteration";
import { isGiven, primitive, textOf } from "../native";
import { fail } from "../report";
import { truthOf } from "../truth";
import { bigLiterals } from "./arrays";
import { dtypeIn, dtypeResult, listIn, optionalDType, shapeIn, sizeIn } from "./values";

function operandOf(ctx: Context, value: Value): Operand {
  if (value.kind !== "array")
    return {
      dtype: domestic(dtypeIn(value)),
      literal: false,
      zeroDim: value.kind === "dtype" ? false : null,
      value: null,
    };
  const info = value.state;
  const item = info.shape?.length === 0 ? ctx.heap.contentsOf(info)?.[0] : null;
  return {
    dtype: domestic(info.dtype),
    literal: info.weak,
    zeroDim: info.shape && info.shape.length === 0,
    value: bigLiterals.get(info) ?? (typeof item === "number" ? item : null),
  };
}

function numberIn(ctx: Context, value: Value | undefined): number | null {
  const size = value ? sizeIn(ctx, value) : null;
  return typeof size === "number" ? size : null;
}

function specIn(ctx: Context, value: Value): UfuncSpec | null {
  const [name, loops, resolver] = (listIn(ctx, value) ?? []).map(textOf);
  return name && typeof loops === "string" && resolver ? { name, loops, resolver } : null;
}

function fact(ctx: Context, dtype: DType, name: string | null): Value {
  const { target } = ctx;
  const sub = dtype.kind === "void" ? dtype.subarray : null;
  const isVague = dtype.kind === "void" && dtype.fields === null;
  switch (name) {
    case "kind":
      return str(kindCode(dtype));
    case "char":
      return str(charCode(dtype, target));
    case "str":
      return str(typeString(dtype, target));
    case "name":
      return str(
        "name" in dtype || "unit" in dtype || dtype.kind === "object" || dtype.kind === "foreign"
          ? dtypeName(dtype, target)
          : null,
      );
    case "itemsize":
      return int(itemsizeOf(dtype, target));
    case "isnative":
      return bool(dtype.order && dtype.order === "native");
    case "width":
      return int("width" in dtype ? dtype.width : null);
    case "unit":
      return "unit" in dtype ? tuple([str(dtype.unit), int(dtype.unit && dtype.count)]) : NONE;
    case "names":
      return isVague
        ? UNKNOWN
        : ((fields) =>
            fields && dtype.kind === "void" && dtype.fields !== "none"
              ? tuple(fields.map((field) => str(field.name)))
              : NONE)(fieldsOf(dtype));
    case "shape":
      return shapeValue(isVague ? null : (sub?.shape ?? []));
    case "base":
      return dtypeValue(sub?.base ?? dtype);
    case "real":
      return dtypeValue(realPart(dtype));
    case "complex":
      return dtypeValue(complexOf(dtype));
    case "native":
      return dtypeValue(native(dtype));
    case "vague":
      return dtypeValue(
        "width" in dtype
          ? text(dtype.kind, null)
          : "unit" in dtype
            ? time(dtype.kind, null)
            : dtype,
      );
    default:
      throw new Error(`a stub asks for the dtype fact ${name}`);
  }
}

function structure(
  ctx: Context,
  fields: Value,
  align: Value | undefined,
  itemsize: Value | undefined,
): Value {
  const specs: FieldSpec[] = [];
  const aligned = align ? truthOf(ctx, align) : false;
  for (const field of listIn(ctx, fields) ?? [UNKNOWN]) {
    const [name, dtype, offset, title] = listIn(ctx, field) ?? [];
    const known = { name: textOf(name), dtype: dtypeIn(dtype) };
    if (
      known.name === null ||
      known.dtype === null ||
      aligned === null ||
      (isGiven(title) && textOf(title) === null)
    ) {
      return dtypeValue(voidOf(null, null, null));
    }
    specs.push({
      name: known.name,
      dtype: known.dtype,
      offset: isGiven(offset) ? numberIn(ctx, offset) : undefined,
      title: textOf(title),
    });
  }
  return dtypeResult(
    ctx,
    structured(specs, {
      align: aligned ?? false,
      itemsize: isGiven(itemsize) ? numberIn(ctx, itemsize) : undefined,
    }),
  );
}

function loop(
  ctx: Context,
  specArgument: Value,
  inputs: Value,
  dtype: Value,
  casting: Value,
  outs: Value,
): Value {
  const [spec, operands, targets] = [
    specIn(ctx, specArgument),
    listIn(ctx, inputs),
    listIn(ctx, outs),
  ];
  if (!spec || !operands || !targets) return UNKNOWN;
  const options = {
    dtype: optionalDType(dtype),
    casting: textOf(casting),
    outs: targets.map(optionalDType),
  };
  const result = resolveLoop(
    spec,
    operands.map((each) => operandOf(ctx, each)),
    options,
    ctx.target,
  );
  return result instanceof Failure ? fail(ctx, result) : tuple(result.map(dtypeValue));
}

function promote(ctx: Context, operands: Value): Value {
  const sequence = peek(ctx, operands);
  const items =
    sequence && (sequence.items ? listIn(ctx, operands) : [sequence.element, sequence.element]);
  return dtypeResult(
    ctx,
    items?.length
      ? resultType(
          items.map((each) => operandOf(ctx, each)),
          ctx.target,
        )
      : null,
  );
}

export const DTYPE_PRIMITIVES = [
  primitive("parse_dtype", "spelling", (ctx, spelling) =>
    dtypeResult(
      ctx,
      ((written) => (written === null ? null : parseDType(written, ctx.target)))(textOf(spelling)),
    ),
  ),
  primitive("some_dtype", "", () => dtypeValue(null)),
  primitive("default_int", "", (ctx) => dtypeValue(defaultInteger(ctx.target))),
  primitive("dtype_fact", "dtype name", (ctx, dtype, name) => {
    const known = dtypeIn(dtype);
    if (known) return fact(ctx, known, textOf(name));
    const asked = textOf(name) ?? "";
    return ["kind", "char", "str", "name"].includes(asked)
      ? str(null)
      : ["itemsize", "width"].includes(asked)
        ? int(null)
        : ["base", "real", "complex", "native", "vague"].includes(asked)
          ? dtypeValue(null)
          : UNKNOWN;
  }),
  primitive("text_dtype", "kind width", (ctx, kind, width) =>
    dtypeValue(
      textOf(kind) === null
        ? null
        : text(textOf(kind) === "S" ? "bytes" : "str", numberIn(ctx, width)),
    ),
  ),
  primitive("reorder_dtype", "dtype code", (_, dtype, code) =>
    dtypeValue(
      ((known, order) => (known && order ? withByteOrder(known, order) : null))(
        dtypeIn(dtype),
        textOf(code),
      ),
    ),
  ),
  primitive("structured_dtype", "fields align? itemsize?", structure),
  primitive("subarray_dtype", "base shape", (ctx, base, shapeArgument) => {
    const [dtype, shape] = [dtypeIn(base), shapeIn(ctx, shapeArgument)];
    return dtypeResult(
      ctx,
      dtype && shape?.every((dim) => typeof dim === "number") ? subarray(dtype, shape) : null,
    );
  }),
  primitive("field_dtype", "dtype names", (ctx, dtypeArgument, key) => {
    const dtype = dtypeIn(dtypeArgument);
    const names = (key.kind === "str" ? [key] : (listIn(ctx, key) ?? [UNKNOWN])).map(textOf);
    const known = names.filter((name) => name !== null);
    if (!dtype || known.length < names.length) return dtypeValue(null);
    return dtypeResult(
      ctx,
      key.kind === "str" ? fieldOf(dtype, known[0] as string) : selectFields(dtype, known),
    );
  }),
  primitive("same_dtype", "a b", (_, a, b) =>
    bool(((x, y) => x && y && sameDType(x, y))(dtypeIn(a), dtypeIn(b))),
  ),
  primitive("castable", "source target casting", (_, source, target, casting) => {
    const [from, to, rule] = [
      domestic(dtypeIn(source)),
      domestic(dtypeIn(target)),
      textOf(casting),
    ];
    return bool(from && to && rule ? canCast(from, to, rule) : null);
  }),
  primitive("cast_dtype", "source target", (_, source, target) =>
    dtypeValue(
      ((to) => to && castResult(domestic(dtypeIn(source)), to))(domestic(dtypeIn(target))),
    ),
  ),
  primitive("fits", "value dtype", (ctx, value, dtype) => {
    const number =
      value.kind === "array"
        ? operandOf(ctx, value).value
        : value.kind === "int"
          ? (value.big ?? numberIn(ctx, value))
          : null;
    const known = domestic(dtypeIn(dtype));
    return bool(number !== null && known ? literalFits(number, known) : null);
  }),
  primitive("promote", "*operands", promote),
  primitive("resolve_loop", "spec operands dtype casting outs", loop),
  primitive(
    "resolve_reduction",
    "spec source dtype out",
    (ctx, specArgument, source, dtype, out) => {
      const spec = specIn(ctx, specArgument);
      return dtypeResult(
        ctx,
        spec &&
          resolveReduction(
            spec,
            domestic(dtypeIn(source)),
            { dtype: optionalDType(dtype), out: optionalDType(out) },
            ctx.target,
          ),
      );
    },
  ),
];
