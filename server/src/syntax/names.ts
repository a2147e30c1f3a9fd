/** One copy of each identifier, so that maps compare names by address and no name holds its file. */

const MAX_NAMES = 200_000;
const names = new Map<string, string>();

export function internName(word: string): string {
  let name = names.get(word);
  if (name === undefined) {
    if (names.size >= MAX_NAMES) names.clear();
    // V8 interns property keys, as it does the strings in our own code.
    name = Object.keys({ __proto__: null, [word]: 0 })[0] ?? word;
    names.set(name, name);
  }
  return name;
}
