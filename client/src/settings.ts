/** The settings that the server is given: the user's, and what only the editor knows. */
import { type Disposable, extensions, type Uri, workspace } from "vscode";
import { hasOtherPythonServer } from "./other-servers";
import type { PythonExtension } from "./python-extension";

export const SECTION = "arraylens";

export function serverSettings(python: PythonExtension, scope?: Uri): object {
  const settings = workspace.getConfiguration(undefined, scope);
  return {
    ...settings.get<object>(SECTION),
    interpreter: python.interpreter(scope ?? workspace.workspaceFolders?.[0]?.uri),
    otherPythonServer: hasOtherPythonServer(
      (id) => extensions.getExtension(id) !== undefined,
      settings.get<string>("python.languageServer"),
    ),
  };
}

/** Changes to our own section need no listener here: the server registers for them. */
export function onDidChangeAdditions(python: PythonExtension, listener: () => void): Disposable[] {
  return [
    python.onDidChangeInterpreter(listener),
    extensions.onDidChange(listener),
    workspace.onDidChangeConfiguration(({ affectsConfiguration }) => {
      if (affectsConfiguration("python.languageServer")) listener();
    }),
  ];
}
