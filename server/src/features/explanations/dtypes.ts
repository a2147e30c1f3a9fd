/** The rules about dtypes. */
import type { Explanation } from "./explanation";

export const DTYPE_RULES = {
  field: {
    text: `\
The fields of a structured array are fixed by its dtype, and their names are
case-sensitive.`,
    faulty: `\
people = np.zeros(3, dtype=[("name", "U10"), ("age", "i4")])
ages = people["Age"]`,
    fixed: `\
people = np.zeros(3, dtype=[("name", "U10"), ("age", "i4")])
ages = people["age"]`,
    raises: "ValueError",
  },
  "invalid-dtype": {
    text: `\
The library does not know this name or code as a dtype. The number in a code counts
bytes, as in \`"f4"\`, while that in a name counts bits, as in \`"float32"\`.`,
    faulty: 'x = np.zeros(3, dtype="f32")',
    fixed: 'x = np.zeros(3, dtype="float32")',
    raises: "TypeError",
  },
  "unsupported-dtype": {
    text: `\
Each operation exists for some dtypes only: floats have no bitwise operators, and
Booleans cannot be subtracted. Since \`&\` binds more tightly than a comparison, missing
parentheses lead here too.`,
    faulty: `\
x = np.linspace(0, 1, 5)
inside = (x > 0.2) & x`,
    fixed: `\
x = np.linspace(0, 1, 5)
inside = (x > 0.2) & (x < 0.8)`,
    raises: "TypeError",
  },
  cast: {
    text: `\
An in-place operator or an \`out=\` argument keeps the dtype of its target, and refuses a
result of a higher kind, such as floats for integers. Make a new array, or give the
target the wider dtype from the start.`,
    faulty: `\
counts = np.array([1, 2, 3])
counts /= 2`,
    fixed: `\
counts = np.array([1, 2, 3])
counts = counts / 2`,
    raises: "TypeError",
  },
  overflow: {
    text: `\
From NumPy 2, a Python integer takes the dtype of the array that it meets, and raises if
it lies outside that range. Convert the array to a wider dtype first.`,
    faulty: `\
pixels = np.zeros(4, dtype=np.uint8)
brighter = pixels + 300`,
    fixed: `\
pixels = np.zeros(4, dtype=np.uint8)
brighter = pixels.astype(np.int32) + 300`,
    raises: "OverflowError",
  },
  "object-array": {
    text: `\
NumPy does not look inside a set, a dict view or a generator. It wraps the whole object
in a 0-d array, and the trouble shows only later. Make a list first.`,
    faulty: "squares = np.array(n * n for n in range(5))",
    fixed: "squares = np.array([n * n for n in range(5)])",
  },
  "lossy-store": {
    text: `\
Assigning to elements never changes an array's dtype: the values are cut to integers
without a word. Create the array with a float dtype, or convert the values yourself to
show that you mean it.`,
    faulty: `\
weights = np.array([0, 0, 0])
weights[0] = 0.5`,
    fixed: `\
weights = np.array([0.0, 0.0, 0.0])
weights[0] = 0.5`,
  },
  "discarded-imaginary": {
    text: `\
A complex array that is stored in a real one, or converted to one, keeps only its real
part. Write \`.real\` or \`np.abs\` to say which number you want, or use a complex dtype.`,
    faulty: `\
spectrum = np.zeros(8)
spectrum[:] = np.fft.fft(np.ones(8))`,
    fixed: `\
spectrum = np.zeros(8)
spectrum[:] = np.abs(np.fft.fft(np.ones(8)))`,
  },
  "truncated-string": {
    text: `\
A string array has a fixed width, by default that of the longest string that it was made
from. Give it a width that holds whatever you will store.`,
    faulty: `\
answers = np.array(["no", "no"])
answers[0] = "yes"`,
    fixed: `\
answers = np.array(["no", "no"], dtype="U3")
answers[0] = "yes"`,
  },
} satisfies Record<string, Explanation>;
