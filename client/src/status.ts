/** The status bar item: the library versions that the active file is checked against. */
import { type Disposable, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import { type Library, SCHEMES, type Server } from "./server";

const TITLES = new Map([
  ["numpy", "NumPy"],
  ["jax", "JAX"],
  ["keras", "Keras"],
  ["tensorflow", "TensorFlow"],
]);

/** Just after the language mode and the Python extension's interpreter. */
const PRIORITY = 100;

export class StatusItem implements Disposable {
  private readonly item = window.createStatusBarItem("status", StatusBarAlignment.Right, PRIORITY);
  private readonly subscriptions: Disposable[];
  /** Counts refreshes, so that a late answer about another file is dropped. */
  private latest = 0;

  constructor(private readonly server: Server) {
    this.item.name = "arraylens";
    this.item.command = "arraylens.showMenu";
    const refresh = (): Promise<void> => this.refresh();
    this.subscriptions = [
      this.item,
      server.onDidChangeStatus(refresh),
      window.onDidChangeActiveTextEditor(refresh),
      // A change of language mode reopens the document.
      workspace.onDidOpenTextDocument((document) => {
        if (document === window.activeTextEditor?.document) void refresh();
      }),
    ];
    void refresh();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async refresh(): Promise<void> {
    const turn = ++this.latest;
    const document = window.activeTextEditor?.document;
    if (document?.languageId !== "python" || !SCHEMES.includes(document.uri.scheme)) {
      this.item.hide();
    } else if (this.server.state === "starting") {
      this.show("$(loading~spin) arraylens", "arraylens is starting.");
    } else if (this.server.state === "stopped") {
      const background = new ThemeColor("statusBarItem.warningBackground");
      this.show("$(warning) arraylens", "arraylens has stopped. Click to restart it.", background);
    } else {
      const libraries = await this.server.libraries(document.uri).catch(() => []);
      if (turn !== this.latest) return;
      const lines = libraries.map((library) => `${label(library)}: ${library.origin}`);
      this.show(
        `$(symbol-array) ${libraries.map(label).join(", ") || "arraylens"}`,
        ["arraylens checks this file against", ...lines].join("\n"),
      );
    }
  }

  /** The tooltip quotes paths, so it is plain text and never Markdown. */
  private show(text: string, tooltip: string, background?: ThemeColor): void {
    this.item.text = text;
    this.item.tooltip = tooltip;
    this.item.backgroundColor = background;
    this.item.show();
  }
}

function label({ name, version }: Library): string {
  return `${TITLES.get(name) ?? name} ${version ?? "(unsupported version)"}`;
}
