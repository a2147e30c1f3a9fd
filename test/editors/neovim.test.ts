import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../workspace/scratch";
import { PROGRAM, runEditor, snippet } from "./manual";

test("Neovim, set up as the manual says, shows diagnostics and completion", async () => {
  const folder = scratchProject({ "a.py": PROGRAM, "init.lua": snippet("Neovim") });
  const script = `luafile ${join(import.meta.dirname, "neovim.lua").replaceAll(" ", "\\ ")}`;
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.py", "-c", script];
  expect(await runEditor(folder, "nvim", args)).toEqual({
    diagnostics: [
      {
        text: "grid + np.ones(3)",
        severity: "ERROR",
        message: expect.stringContaining("cannot broadcast (3, 4) with (3,)"),
      },
      { text: expect.any(String), severity: "ERROR", message: expect.stringContaining("fraction") },
    ],
    completions: expect.arrayContaining(["T", "reshape", "sum"]),
  });
});
