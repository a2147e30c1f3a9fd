/** What a person does and sees in VS Code's window. */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { vi } from "vitest";
import { CACHE } from "../support/paths";
import { PATIENCE_MS } from "./chromium";

const SCREENSHOTS = join(CACHE, "screenshots");

const EDITOR = ":is(.editor-instance, .notebookOverlay)";

/** How long one try may take, where a gesture that came too early has to be repeated. */
const TRY_MS = 8_000;

export class Workbench {
  constructor(
    readonly page: Page,
    private readonly address: string,
    private readonly folder: string,
  ) {}

  /** Loads the window afresh, with one file open. */
  async load(file: string): Promise<void> {
    const payload = [["openFile", `vscode-remote://${this.address}${join(this.folder, file)}`]];
    const query = new URLSearchParams({ folder: this.folder, payload: JSON.stringify(payload) });
    await this.page.goto(`http://${this.address}/?${query}`);
    await this.find(".view-line").waitFor();
  }

  async open(file: string): Promise<void> {
    await this.pick(file, file);
    await this.find(".tab.active", file).waitFor();
  }

  /** Runs a command by its title in the palette. */
  run(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.find(".statusbar-item", `Ln ${line}, Col ${column}`).waitFor();
  }

  find(selector: string, hasText?: string | RegExp): Locator {
    return this.page.locator(selector, { hasText }).filter({ visible: true }).first();
  }

  /** The visible text of all that match, a line each. */
  async text(selector: string): Promise<string> {
    const texts = await this.onScreen(selector);
    return texts.join("\n").replaceAll("\u00a0", " ");
  }

  /** The lines of the file or notebook in front, with their inlay hints. */
  lines(): Promise<string> {
    return this.text(`${EDITOR} .view-line`);
  }

  async errors(): Promise<number> {
    return (await this.onScreen(`${EDITOR} .squiggly-error`)).length;
  }

  /** Repeats a gesture until its result shows, since a busy editor may drop or dismiss one. */
  async until(result: Locator, gesture: () => Promise<void>): Promise<void> {
    const attempt = async (): Promise<void> => {
      await this.page.keyboard.press("Escape");
      await gesture();
      await result.waitFor({ timeout: TRY_MS });
    };
    await vi.waitFor(attempt, { timeout: PATIENCE_MS });
  }

  async screenshot(name: string): Promise<void> {
    mkdirSync(SCREENSHOTS, { recursive: true });
    const path = join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`);
    await this.page.screenshot({ path, animations: "disabled" });
  }

  /** A notebook in a background tab stays drawn, far outside the window. */
  private onScreen(selector: string): Promise<string[]> {
    const drawn = this.page.locator(selector).filter({ visible: true });
    return drawn.evaluateAll((elements: HTMLElement[]) =>
      elements.flatMap((element) => {
        const { right, bottom } = element.getBoundingClientRect();
        return right > 0 && bottom > 0 ? [element.textContent ?? ""] : [];
      }),
    );
  }

  private async pick(typed: string, entry: string): Promise<void> {
    const row = this.find(".quick-input-list .monaco-list-row", entry);
    await this.until(row, async () => {
      await this.page.keyboard.press("F1");
      await this.find(".quick-input-box input").fill(typed, { timeout: TRY_MS });
    });
    await row.click();
    // Left where it is, the pointer would raise the tooltip of whatever was behind the list.
    await this.page.mouse.move(0, 0);
  }
}
