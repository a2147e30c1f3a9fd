/** Follows the interpreter that Microsoft's Python extension has chosen, if it is installed. */
import { isAbsolute } from "node:path";
import {
  type Disposable,
  type Event,
  EventEmitter,
  extensions,
  type LogOutputChannel,
  type Uri,
} from "vscode";

const PYTHON_EXTENSION = "ms-python.python";

/** The part of that extension's API that we use. */
interface Environments {
  getActiveEnvironmentPath(resource?: Uri): { readonly path: string };
  readonly onDidChangeActiveEnvironmentPath: Event<unknown>;
}

export class PythonExtension implements Disposable {
  private readonly changed = new EventEmitter<void>();
  private readonly subscriptions: Disposable[] = [this.changed];
  private environments: Environments | undefined;
  readonly onDidChangeInterpreter = this.changed.event;

  /** The other extension can take seconds to start, so nothing waits for it. */
  constructor(private readonly output: LogOutputChannel) {
    this.subscriptions.push(extensions.onDidChange(() => this.connect()));
    void this.connect();
  }

  /** An interpreter or an environment's folder. */
  interpreter(resource: Uri | undefined): string | undefined {
    try {
      const path = this.environments?.getActiveEnvironmentPath(resource).path;
      // Until one is chosen, the answer is a bare "python".
      return path && isAbsolute(path) ? path : undefined;
    } catch (error) {
      this.output.warn(`The Python extension gave no interpreter: ${error}`);
      return undefined;
    }
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async connect(): Promise<void> {
    try {
      const extension = extensions.getExtension<{ environments?: Environments }>(PYTHON_EXTENSION);
      const environments = (await extension?.activate())?.environments;
      if (!environments || this.environments) return;
      this.environments = environments;
      this.subscriptions.push(
        environments.onDidChangeActiveEnvironmentPath(() => this.changed.fire()),
      );
      this.changed.fire();
    } catch (error) {
      this.output.warn(`Going on without the Python extension: ${error}`);
    }
  }
}
