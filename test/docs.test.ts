import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { rulesReference } from "../scripts/rules-reference";
import { ROOT } from "./support/paths";

test("docs/rules.md is what `npm run rules` writes", () => {
  expect(readFileSync(join(ROOT, "docs", "rules.md"), "utf8")).toBe(rulesReference());
});

const prose = (path: string) => readFileSync(path, "utf8").replace(/^```.*?^```/gms, "");

function anchorsOf(path: string): string[] {
  return [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test("every link within the manual leads somewhere", () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const broken = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) => {
    const path = join(ROOT, page);
    const text = prose(path).replace(/`[^`\n]*`/g, "");
    return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(path), file) : path;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});
