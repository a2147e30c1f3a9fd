import { describe, test } from "vitest";
import {
  isText,
  isTime,
  text,
  time,
  voidOf,
  withOrder,
} from "../../server/src/domain/dtypes/builtin";
import { canCast, castResult } from "../../server/src/domain/dtypes/cast";
import {
  charCode,
  dtypeName,
  kindCode,
  sameDType,
  typeString,
} from "../../server/src/domain/dtypes/describe";
import { discoverDType } from "../../server/src/domain/dtypes/discover";
import { promoteTypes, resultType } from "../../server/src/domain/dtypes/promote";
import { arrayOf, libraries, NUMBERS, OTHERS, plain, quoted, RARE, SCALARS } from "./dtype-probe";

/** The same dtype with its width, unit, fields or byte order forgotten. */
function blurred(d) {
  if (isText(d)) return withOrder(text(d.kind, null), d.order);
  if (isTime(d)) return withOrder(time(d.kind, null), d.order);
  return d.kind === "void" && !d.subarray ? voidOf(null, null) : withOrder(d, null);
}

describe.each(libraries())("NumPy $version", { timeout: 60_000 }, (numpy) => {
  const { target } = numpy;
  const all = numpy.dtypes([...NUMBERS, ...OTHERS, ...RARE]);
  const partly = [...all, ...all.slice(11).map(([source, d]) => [source, blurred(d)] as const)];
  const ofArrays = (list) => list.filter(([, d]) => d.itemsize !== 0 && !d.subarray);
  const elements = ofArrays(all);
  const castings = plain("no", "equiv", "safe", "same_kind", "unsafe");

  test("promotes every pair", () => {
    numpy.compare("promote_types", 0.97, "np.promote_types", [all, all], promoteTypes);
  });

  test("grades every cast", () => {
    numpy.compare("can_cast", 0.9, "np.can_cast", [all, all, castings], canCast);
  });

  test("stays sound on partly known dtypes", () => {
    numpy.compare(
      "partly known promote_types",
      0.78,
      "np.promote_types",
      [partly, partly],
      promoteTypes,
    );
    const source =
      "lambda a, b: [a == b, *(np.can_cast(a, b, c) for c in ('no', 'safe', 'same_kind', 'unsafe'))]";
    numpy.compare("partly known can_cast and ==", 0.58, source, [partly, partly], (a, b) => [
      sameDType(a, b),
      ...["no", "safe", "same_kind", "unsafe"].map((casting) => canCast(a, b, casting)),
    ]);
  });

  test("adapts an unsized dtype to its source", () => {
    const goals = numpy.dtypes(quoted("U S V M8 m8 >U >m8 U4 f4 M8[s]"));
    const source = "lambda a, to: np.zeros(0, a).astype(to).dtype";
    numpy.compare("astype", 0.53, source, [elements, goals], castResult);
  });

  test("describes a dtype", () => {
    const source = "lambda d: [d.kind, d.char, d.str, d.name if d.kind not in 'SUVT' else None]";
    numpy.compare("attributes", 0.8, source, [all], (d) => [
      kindCode(d),
      charCode(d, target),
      typeString(d, target),
      "SUVT".includes(kindCode(d)) ? null : dtypeName(d, target),
    ]);
  });

  test("promotes arrays, scalars and literals together", () => {
    const operands = [...elements.slice(0, 29).map(arrayOf), ...SCALARS];
    const axes = [operands, operands, operands.filter((_, i) => i % 2 === 0)];
    numpy.compare("result_type of 3", 0.6, "np.result_type", axes, (...given) =>
      resultType(given, target),
    );
    numpy.compare("result_type of 2", 0.85, "np.result_type", [operands, operands], (...given) =>
      resultType(given, target),
    );
    const anywhere = { legacy: null, version: null, platform: null };
    numpy.compare(
      "result_type for any version",
      0.6,
      "np.result_type",
      [operands, operands],
      (...given) => resultType(given, anywhere),
    );
  });

  test("discovers the dtype of mixed leaves", () => {
    const leaves = elements.slice(0, 29);
    const source = "lambda *ds: np.array([np.zeros(0, d) for d in ds]).dtype";
    const axes = [leaves, leaves, leaves.filter((_, i) => i % 3 === 0)];
    numpy.compare("discovery", 0.9, source, axes, (...given) => discoverDType(given));
  });
});
