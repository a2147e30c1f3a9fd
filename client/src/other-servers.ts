/** Whether a general Python language server is active, whose completions we should not repeat. */

/** Extensions that run a server of their own. */
const SERVERS = [
  "ms-pyright.pyright",
  "detachhead.basedpyright",
  "anysphere.cursorpyright",
  "astral-sh.ty",
  "meta.pyrefly",
];

/** Microsoft's extension runs Pylance or else Jedi, as `python.languageServer` says. */
const SWITCHED_SERVERS = ["ms-python.python", "ms-python.vscode-pylance"];

export function hasOtherPythonServer(
  isEnabled: (extension: string) => boolean,
  languageServerSetting: string | undefined,
): boolean {
  if (SERVERS.some(isEnabled)) return true;
  return languageServerSetting !== "None" && SWITCHED_SERVERS.some(isEnabled);
}
