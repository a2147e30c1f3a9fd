import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../workspace/scratch";
import { PROGRAM, runEditor, snippet } from "./manual";

test("Emacs with Eglot, set up as the manual says, shows diagnostics", async () => {
  const folder = scratchProject({ "a.py": PROGRAM, "init.el": snippet("Emacs") });
  const script = join(import.meta.dirname, "emacs.el");
  const args = ["--batch", "-f", "package-initialize", "-l", "init.el", "-l", script];
  expect(await runEditor(folder, "emacs", args)).toEqual([
    {
      text: "grid + np.ones(3)",
      message: expect.stringContaining("cannot broadcast (3, 4) with (3,)"),
    },
    { text: expect.any(String), message: expect.stringContaining("fraction") },
  ]);
});
