/** The rules about names, calls and comments. */
import type { Explanation } from "./explanation";

export const USAGE_RULES = {
  call: {
    text: `\
A library function gets too many or too few arguments, a keyword that it lacks, or one
argument twice. Other array libraries' keywords, such as \`dim\`, are a common cause.`,
    faulty: `\
x = np.ones((3, 4))
totals = np.sum(x, dim=0)`,
    fixed: `\
x = np.ones((3, 4))
totals = np.sum(x, axis=0)`,
    raises: "TypeError",
  },
  "argument-type": {
    text: `\
The function has this parameter, but cannot use a value of this type. A size must be an
integer, for example, and \`/\` always gives a float.`,
    faulty: `\
n = 10
half = np.zeros(n / 2)`,
    fixed: `\
n = 10
half = np.zeros(n // 2)`,
    raises: "TypeError",
  },
  "argument-value": {
    text: `\
The argument's type is right, but its value is not one that the function takes, such as
a negative size or an unknown mode.`,
    faulty: `\
x = np.ones(8)
smooth = np.convolve(x, np.ones(3), mode="equal")`,
    fixed: `\
x = np.ones(8)
smooth = np.convolve(x, np.ones(3), mode="same")`,
    raises: "ValueError",
  },
  attribute: {
    text: `\
The name is misspelt, or belongs to another type or library. Many NumPy functions have
no method of the same name.`,
    faulty: `\
x = np.arange(5)
middle = x.median()`,
    fixed: `\
x = np.arange(5)
middle = np.median(x)`,
    raises: "AttributeError",
  },
  removed: {
    text: `\
An earlier release had this name, and the project's release does not. If the line does
work for you, arraylens has assumed another version: pass \`--python\` or
\`--numpy-version\`.`,
    faulty: "x = np.zeros(3, dtype=np.float_)",
    fixed: "x = np.zeros(3, dtype=np.float64)",
    raises: "AttributeError",
  },
  "none-value": {
    text: `\
Methods that work in place, such as \`sort\`, return None, as does a function that reaches
its end without \`return\`.`,
    faulty: `\
x = np.array([3, 1, 2])
ordered = x.sort()
smallest = ordered[0]`,
    fixed: `\
x = np.array([3, 1, 2])
ordered = np.sort(x)
smallest = ordered[0]`,
    raises: "TypeError",
  },
  deprecated: {
    text: `\
The line still runs, but a later release of the library will refuse it. The report names
the replacement where there is one.`,
    faulty: `\
x = np.zeros(6)
x.shape = (2, 3)`,
    fixed: `\
x = np.zeros(6)
x = x.reshape(2, 3)`,
  },
  "too-deep": {
    text: `\
Python refuses a statement whose brackets or blocks nest this far, and arraylens does not
read it either. The rest of the file is checked. Such code is usually generated: have
the generator name the inner parts, or write the data to a file.`,
    faulty: `x = np.array(${"(".repeat(200)}1${")".repeat(200)})`,
    fixed: "x = np.array(1)",
    raises: "SyntaxError",
  },
  "unused-ignore": {
    text: `\
A comment that outlives its fault would hide the next one on that line. Delete it, or
correct the name of the rule.`,
    faulty: "x = np.ones(3) + np.ones(3)  # arraylens: ignore[broadcast]",
    fixed: "x = np.ones(3) + np.ones(3)",
  },
} satisfies Record<string, Explanation>;
