/** Answers the requests about the workspace: its commands, and the status that an editor shows. */
import {
  ErrorCodes,
  type ExecuteCommandParams,
  ExecuteCommandRequest,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { APPLY_EDIT, CHECK_WORKSPACE } from "./abilities";
import { ProgressBars } from "./progress";
import type { Session } from "./session";

interface Status {
  readonly libraries: readonly { name: string; version: string | null; origin: string }[];
}

export function answerCommands(session: Session): void {
  const { client, closedFiles, settings } = session;
  const bars = new ProgressBars(client);
  // A command waits for its turn, but does not hold up the messages behind it.
  const takeTurn = client.asked(({ command }: ExecuteCommandParams) => {
    if (command === CHECK_WORKSPACE) session.reload();
  }, undefined);
  client.connection.onRequest(ExecuteCommandRequest.type, async (params, token) => {
    const { command, workDoneToken } = params;
    await takeTurn(params, token);
    if (command === APPLY_EDIT) {
      const edit: WorkspaceEdit = params.arguments?.[0] ?? {};
      await client.connection.workspace.applyEdit({ edit });
      return null;
    }
    if (command !== CHECK_WORKSPACE) {
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    }
    return bars.during("Checking arrays", { token, workDoneToken }, (progress) =>
      closedFiles.checkAll(settings.roots, progress),
    );
  });
}

export function answerStatus(session: Session): void {
  const { client, workspace } = session;
  const { connection } = client;
  // Only a client that has asked is told, since others warn of a notification they do not know.
  let isCurrent = false;
  session.onReload = () => {
    if (isCurrent)
      client.send("send the status", connection.sendNotification("arraylens/statusChanged"));
    isCurrent = false;
  };
  const statusOf = (params: { uri?: string } | null): Status => {
    isCurrent = true;
    const { target } = workspace.projectOf(session.pathOf(params?.uri ?? "untitled:"));
    const libraries = [...target].map(([name, { version, origin }]) => ({
      name,
      version: version?.join(".") ?? null,
      origin,
    }));
    return { libraries };
  };
  connection.onRequest("arraylens/status", client.asked(statusOf, { libraries: [] }));
}
