/** The report's page, in Chromium. */
import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Chromium, launchChromium } from "../editors/chromium";
import { builtChecker } from "../support/checker";
import { plainVariables, scratchProject } from "../workspace/scratch";
import { example } from "./example";

const MARKUP = "</code></script><b id=leak>bold</b>&amp;";
const FOLDER = `a"><i id=leak>'`;

let browser: Chromium;
let page: Chromium["page"];
const problems = [];

beforeAll(async () => {
  browser = await launchChromium();
  page = browser.page;
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => problems.push(request.url()));
});
afterAll(() => browser?.close());

async function open() {
  const files = Object.entries(example(`def size(a: Any) -> Literal["${MARKUP}"]: ...`));
  const cwd = scratchProject(
    Object.fromEntries(files.map(([p, text]) => [`${FOLDER}/${p}`, text])),
  );
  const main = process.env.ARRAYLENS_MAIN ?? builtChecker().main;
  const args = [main, "--stub-report", `${FOLDER}/numpy-stubs`, "--format", "html"];
  await page.goto("about:blank");
  await page.setContent(
    execFileSync(process.execPath, args, { cwd, env: plainVariables(), encoding: "utf8" }),
  );
}

const shown = async () =>
  (await page.locator("tbody tr:visible td:first-child code").allTextContents())
    .map((name) => name.replace("numpy.", ""))
    .join(" ");

test("it loads nothing, and text from a stub or a path stays text", async () => {
  await open();
  expect(await page.locator("tbody").innerText()).toContain(MARKUP);
  expect(await page.locator("tbody small").first().getAttribute("title")).toContain(FOLDER);
  expect(await page.locator("#leak").count()).toBe(0);
  expect(problems).toEqual([]);
});

test("a module's bar is divided as its grades are", async () => {
  await open();
  const bar = page.locator('button.module[value="numpy"]');
  const width = async (part) => (await bar.locator(part).boundingBox()).width;
  expect((await width("rect.wrong")) / (await width("svg"))).toBeCloseTo(2 / 5);
  expect((await width("rect.exact")) / (await width("svg"))).toBeCloseTo(1 / 5);
});

test("the table sorts by a column, either way", async () => {
  await open();
  expect(await shown()).toBe("size trapezoid ravel fft.fftfreq ndim invented");
  await page.getByRole("button", { name: "Function" }).click();
  expect(await shown()).toBe("fft.fftfreq invented ndim ravel size trapezoid");
  await page.getByRole("button", { name: "Function" }).click();
  expect(await shown()).toBe("trapezoid size ravel ndim invented fft.fftfreq");
});

test("the table filters by text, grade and module", async () => {
  await open();
  await page.locator("#grade").selectOption("wrong");
  expect(await shown()).toBe("size trapezoid");
  await page.locator("#search").fill("AXIS=0 trap");
  expect(await shown()).toBe("trapezoid");
  await page.locator("#search").fill("");
  await page.locator("#grade").selectOption("");
  await page.locator('button.module[value="numpy.fft"]').click();
  expect(await shown()).toBe("fft.fftfreq");
  expect(await page.locator("#shown").textContent()).toBe("1 of 6");
});

test("it follows the colour scheme", async () => {
  await open();
  const brightness = (property) =>
    page.evaluate(`Number(getComputedStyle(document.body).${property}.match(/\\d+/)[0])`);
  const contrast = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    return (await brightness("backgroundColor")) - (await brightness("color"));
  };
  expect(await contrast("light")).toBeGreaterThan(150);
  expect(await contrast("dark")).toBeLessThan(-150);
});
