/** The packaged extension in real VS Code. Starting it is slow, so the tests share one window. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type Chromium, launchChromium } from "./chromium";
import { CodeServer } from "./code-server";
import { packArraylens, packPythonStandIn } from "./extensions";
import { Workbench } from "./workbench";

const DIGITS = `import numpy as np

rng = np.random.default_rng(0)
images = rng.random((500, 28, 28), dtype=np.float32)
pixels = images.reshape(len(images), -1)
logits = pixels @ rng.normal(size=(784, 10))
labels = logits.argmax(axis=1)
totals = np.exp(logits).sum(axis=1)
shares = np.exp(logits) / totals
`;

const cell = (source: string) => ({ cell_type: "code", metadata: {}, outputs: [], source });

const NOTEBOOK = {
  nbformat: 4,
  nbformat_minor: 4,
  metadata: { language_info: { name: "python" } },
  cells: [
    cell("%matplotlib inline\nimport numpy as np\ngrid = np.zeros((3, 4))"),
    cell("flipped = grid.T\ngrid + flipped"),
  ],
};

const FILES = {
  "project/digits.py": DIGITS,
  "project/typing_here.py": "import numpy as np\n\ngrid = np.zeros((3, 4), np.float32)\n",
  "project/never_opened.py": "import numpy as np\n\nnp.ones((2, 3)) @ np.ones((2, 3))\n",
  "project/study.ipynb": JSON.stringify(NOTEBOOK),
  "project/requirements.txt": "numpy==2.3.1\n",
  "old/bin/python": "",
  "old/lib/python3.12/site-packages/numpy-1.26.4.dist-info/METADATA": "",
  "new/bin/python": "",
  "new/lib/python3.12/site-packages/numpy-2.1.3.dist-info/METADATA": "",
};

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "workbench.activityBar.location": "hidden",
  "workbench.quickOpen.closeOnFocusLost": false,
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.hover.above": false,
  "editor.wordBasedSuggestions": "off",
  "editor.occurrencesHighlight": "off",
};

const STATUS = '[id="arraylens.arraylens.status"]';

const root = realpathSync(mkdtempSync(join(tmpdir(), "arraylens-vscode-")));
const server = new CodeServer(join(root, "home"), SETTINGS);
let browser: Chromium;
let code: Workbench;

const lines = () => code.lines();
const status = () => code.text(STATUS);

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  await server.install(packArraylens(root));
  const address = await server.start();
  browser = await launchChromium({ viewport: { width: 900, height: 530 } });
  code = new Workbench(browser.page, address, join(root, "project"));
  await code.load("digits.py");
  await code.run("View: Toggle Primary Side Bar Visibility");
});

afterEach(({ task }) => code.screenshot(task.name));

afterAll(async () => {
  await browser?.close();
  await server.stop();
  rmSync(root, { recursive: true, force: true, maxRetries: 5 });
});

test("an error is underlined, in a workspace that is not trusted", async () => {
  await expect.poll(() => code.errors()).toBe(1);
  expect(await code.text(".statusbar-item")).toContain("Restricted Mode");
});

test("the status item names the project's NumPy", async () => {
  await expect.poll(status).toContain("NumPy 2.3");
});

test("assignments get inlay hints", async () => {
  await expect.poll(lines).toContain("pixels: float32[500, 784] =");
  await expect.poll(lines).toContain("labels: int64[500] =");
});

test("a command hides the hints, and the status item's menu brings them back", async () => {
  await code.run("arraylens: Toggle Inlay Hints");
  await expect.poll(lines).toContain("pixels = images");
  await code.find(STATUS).click();
  await code.find(".quick-input-list .monaco-list-row", "Toggle Inlay Hints").click();
  await expect.poll(lines).toContain("pixels: float32[500, 784] =");
});

async function hoverAt(line: number, column: number, text: string): Promise<void> {
  await code.goTo(line, column);
  await code.until(code.find(".monaco-hover", text), async () => {
    await code.page.keyboard.press("Control+K");
    await code.page.keyboard.press("Control+I");
  });
}

test("hover gives a variable's type", async () => {
  await hoverAt(6, 12, "float32[500, 784]");
});

test("hover on an operator aligns its operands", async () => {
  await hoverAt(9, 25, "^ 10 is not 500");
  await code.find(".monaco-hover", "Quick Fix").waitFor();
});

test("a rule's name links to its page", async () => {
  await hoverAt(9, 25, "cannot broadcast (500, 10) with (500,)");
  await code.find(".monaco-hover a.code-link", "broadcast").click();
  await expect.poll(lines).toContain("# broadcast");
  await code.open("digits.py");
});

test("a quick fix removes the error", async () => {
  await code.goTo(9, 25);
  const fix = code.find(".action-widget .monaco-list-row", "keepdims=True");
  await code.until(fix, () => code.page.keyboard.press("Control+."));
  await code.screenshot("the quick fixes");
  // The menu ignores clicks until the pointer has moved over it.
  await fix.hover({ force: true });
  await fix.click();
  await expect.poll(lines).toContain("sum(axis=1, keepdims=True)");
  await expect.poll(lines).toContain("shares: float64[500, 10] =");
  await expect.poll(() => code.errors()).toBe(0);
  await code.run("File: Revert File");
  await expect.poll(() => code.errors()).toBe(1);
});

async function expectSuggestion(typed: string, shown: string): Promise<void> {
  await code.open("typing_here.py");
  await code.goTo(4, 1);
  await code.page.keyboard.type(typed);
  const list = code.find(".suggest-widget", shown);
  await code.until(list, () => code.page.keyboard.press("Control+Space"));
  await code.screenshot(`completing ${typed}`);
  await code.run("File: Revert File");
  await expect.poll(lines).not.toContain(`\n${typed}`);
}

test("completion shows an array's member with its resulting type", async () => {
  await expectSuggestion("grid.T", "float32[4, 3]");
});

test("with no other Python server, completion lists a module's functions", async () => {
  await expectSuggestion("np.zer", "zeros_like");
});

test("an untitled file is checked", async () => {
  await code.run("File: New Untitled Text File");
  await code.find(".tab.active", "Untitled-1").waitFor();
  await expect.poll(status).toBe("");
  await code.page.keyboard.insertText("import numpy as np; np.ones(3) + np.ones(4)");
  await code.run("Change Language Mode");
  await code.find('input[placeholder="Select Language Mode"]').fill("Python");
  await code.find(".quick-input-list .monaco-list-row", "(python)").click();
  await expect.poll(() => code.errors()).toBe(1);
  await expect.poll(status).toContain("NumPy");
  await code.run("View: Revert and Close Editor");
});

test("in a notebook, a cell knows the arrays of the cells above", async () => {
  await code.open("study.ipynb");
  await expect.poll(lines).toContain("flipped: float64[4, 3] =");
  await expect.poll(() => code.errors()).toBe(1);
});

test("an edit to one cell is felt in the next", async () => {
  await code.find(".notebookOverlay .view-line", "np.zeros").click();
  await code.page.keyboard.press("End");
  await code.page.keyboard.insertText("[:, :3]");
  await expect.poll(lines).toContain("flipped: float64[3, 3] =");
  await expect.poll(() => code.errors()).toBe(0);
  await code.page.keyboard.press("Control+Z");
  await expect.poll(() => code.errors()).toBe(1);
  await code.run("File: Revert File");
});

test("checking the workspace reports a file that was never opened", async () => {
  await code.open("digits.py");
  await code.run("arraylens: Check Workspace");
  await expect.poll(() => code.text(".notification-toast")).toContain("4 files: 3 errors");
  await code.run("Notifications: Clear All Notifications");
  await code.run("View: Toggle Maximized Panel");
  await expect.poll(() => code.text(".markers-panel")).toContain("never_opened.py");
  await code.screenshot("the problems");
  const problems = await code.text(".markers-panel");
  await code.run("View: Toggle Maximized Panel");
  // An open file's error is listed once, though it was both asked for and published.
  expect(problems.split("cannot broadcast (500, 10)")).toHaveLength(2);
});

test("a restarted server checks the open files again", async () => {
  await code.run("arraylens: Show Output");
  await code.find(".panel .view-line").waitFor();
  await code.run("View: Toggle Maximized Panel");
  await code.run("arraylens: Restart Server");
  const starts = async () => (await code.text(".panel .view-line")).split("Started").length - 1;
  await expect.poll(starts).toBe(2);
  expect(await code.text(".panel .view-line")).not.toContain("[error]");
  await code.run("View: Toggle Panel Visibility");
  await code.open("study.ipynb");
  await expect.poll(lines).toContain("flipped: float64[4, 3] =");
  await expect.poll(() => code.errors()).toBe(1);
  await code.open("digits.py");
  await expect.poll(lines).not.toContain("flipped");
  await expect.poll(() => code.errors()).toBe(1);
  await expect.poll(status).toContain("NumPy 2.3");
});

test("the Python extension's interpreter is followed", async () => {
  const python = (name: string) => join(root, name, "bin", "python");
  await server.install(await packPythonStandIn(root, [python("old"), python("new")]));
  await code.load("digits.py");
  await expect.poll(status).toContain("NumPy 1.26");
  await code.run("Select the Next Interpreter");
  await expect.poll(status).toContain("NumPy 2.1");
});

test("beside the Python extension, a module's functions are left to its server", async () => {
  await expectSuggestion("grid.T", "float32[4, 3]");
  await expectSuggestion("np.zer", "No suggestions");
});
