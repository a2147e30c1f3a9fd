/** The stubs in the folders of `stub-paths`, laid over the bundled ones. */
import { parse } from "../syntax/parser";
import { descendants } from "../syntax/walk";
import { ConfigurationError } from "./configuration";
import { readSource, UnreadableError } from "./decode";
import { findStubFiles, type Stub, type StubFile, type StubStore } from "./stub-store";

function load({ path, isPackage }: StubFile): Stub {
  let text: string;
  try {
    text = readSource(path);
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    throw new ConfigurationError(`${path}: ${error.message}`);
  }
  const tree = parse(text);
  const broken = descendants(tree).find((node) => node.kind === "unparsed");
  if (!broken) return { tree, isPackage, path };
  const line = text.slice(0, broken.start).split("\n").length;
  throw new ConfigurationError(`${path}:${line}: this line of the stub is not valid Python`);
}

function filesIn(folder: string): Map<string, StubFile> {
  try {
    return findStubFiles(folder);
  } catch {
    throw new ConfigurationError(`cannot use ${folder} in \`stub-paths\`: not a readable folder`);
  }
}

/** Reads every stub at once, so that a broken one is reported before any file is checked. */
export function withUserStubs(folders: readonly string[], bundled: StubStore): StubStore {
  const own = new Map<string, Stub>();
  for (const [found, file] of folders.flatMap((folder) => [...filesIn(folder)])) {
    const name = found.replace(/^(\w+)-stubs\b/, "$1");
    if (!own.has(name)) own.set(name, load(file));
  }
  // A folder without `__init__.pyi` says nothing of the package's other names.
  for (const name of [...own.keys()]) {
    for (let end = name.indexOf("."); end > 0; end = name.indexOf(".", end + 1)) {
      const parent = name.slice(0, end);
      if (!own.has(parent) && !bundled.get(parent))
        own.set(parent, { tree: parse("__partial__ = True"), isPackage: true });
    }
  }
  return {
    get: (name) => own.get(name) ?? bundled.get(name),
    names: () => [...new Set([...own.keys(), ...bundled.names()])],
  };
}
