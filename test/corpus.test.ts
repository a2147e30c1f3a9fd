import { expect, test } from "vitest";
import { formatFigures, listDisagreements, measure, UNSOUND } from "./oracle/measure";
import { checkInstalled } from "./oracle/sources";
import { suitePrograms } from "./oracle/suites";
import { builtChecker } from "./support/checker";

function measureSoundly(suite) {
  const result = measure(builtChecker(), suitePrograms(suite));
  console.log(`${suite}: ${formatFigures(result)}`);
  expect.soft(listDisagreements(result, UNSOUND)).toEqual([]);
  expect.soft(result.internalErrors, result.stderr).toBe(0);
  return result.counts;
}

test("the NumPy traps get no error and no wrong claim, and 60% are exact", () => {
  const counts = measureSoundly("traps");
  expect(counts.programs).toBeGreaterThanOrEqual(27);
  expect(counts.raising).toBe(0);
  expect(counts.exact / counts.arrays).toBeGreaterThanOrEqual(0.6);
});

test("90% of the NumPy bug reports are caught, and no fixed version is flagged", () => {
  const counts = measureSoundly("cases");
  expect(counts.programs).toBeGreaterThanOrEqual(50);
  expect(counts.raising).toBe(counts.programs / 2);
  expect(counts.caught / counts.raising).toBeGreaterThanOrEqual(0.9);
});

test("NumPy's docstring programs get no error and no wrong claim, and 80% are exact", () => {
  const counts = measureSoundly("numpy");
  expect(counts.programs).toBeGreaterThan(500);
  expect(counts.arrays).toBeGreaterThan(2600);
  expect(counts.exact / counts.arrays).toBeGreaterThanOrEqual(0.8);
  expect(counts.dtype / counts.arrays).toBeGreaterThanOrEqual(0.88);
});

test("scikit-learn's sources cause no error, internal or reported", () => {
  const { summary, stderr } = checkInstalled(builtChecker(), "sklearn");
  expect(summary.files).toBeGreaterThan(500);
  expect(summary.internalErrors, stderr).toBe(0);
  expect(summary.errors).toBe(0);
});
