import { afterAll, expect, test, vi } from "vitest";

vi.mock("node:path", async (original) => {
  const { win32 } = await original<typeof import("node:path")>();
  return { ...win32, default: win32 };
});

// The URI library reads the platform once, as it loads.
const { platform } = process;
Object.defineProperty(process, "platform", { value: "win32" });
const { diskPath, fileUri, keyOf, notebookOf, pathOf } = await import("../../server/src/lsp/uris");
Object.defineProperty(process, "platform", { value: platform });
const { displayPath } = await import("../../server/src/cli/places");

afterAll(() => vi.restoreAllMocks());

test.each([
  ["file:///C:/My%20Work/%C3%A9.py", "c:\\My Work\\é.py"],
  ["file:///c%3A/My%20Work/é.py", "c:\\My Work\\é.py"],
  ["file://server/share/a%23b.py", "\\\\server\\share\\a#b.py"],
])("%s is a path, and the path is that document", (uri, path) => {
  expect(diskPath(uri)).toBe(path);
  expect(fileUri(path)).toBe(keyOf(uri));
});

test("a cell names its notebook, and an untitled document lies in its project", () => {
  expect(notebookOf("vscode-notebook-cell:/C:/w/a.ipynb#W1s")).toBe("file:///c%3A/w/a.ipynb");
  expect(pathOf("untitled:Untitled-1", "c:\\w")).toMatch(/^c:\\w\\[^\\]+$/);
});

test.each([
  ["c:\\Work\\src\\a b.py", "src/a b.py"],
  ["C:\\other\\a.py", "../other/a.py"],
  ["D:\\a.py", "D:/a.py"],
])("%s is printed as %s", (path, shown) => {
  vi.spyOn(process, "cwd").mockReturnValue("C:\\Work");
  expect(displayPath(path)).toBe(shown);
});
