/** The language server: starts a session, and connects the protocol's messages to it. */
import { createConnection, ErrorCodes, ResponseError } from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { initParser } from "../syntax/parser";
import { abilitiesOf, capabilitiesFor } from "./abilities";
import { Client } from "./client";
import { answerCommands, answerStatus } from "./commands";
import { followNotebooks } from "./notebook-sync";
import { answerRequests } from "./requests";
import { Session } from "./session";
import { followTextDocuments } from "./text-sync";
import { followWorkspace } from "./workspace-sync";

/** The protocol library picks the transport from `--stdio` or `--node-ipc`. */
export async function startServer(): Promise<void> {
  await initParser();
  const connection = createConnection();
  let client: Client | undefined;
  connection.onInitialize((params) => {
    client = new Client(connection, abilitiesOf(params.capabilities ?? {}));
    const session = new Session(client, params);
    followTextDocuments(session);
    followNotebooks(session);
    followWorkspace(session);
    answerRequests(session);
    answerCommands(session);
    answerStatus(session);
    return {
      capabilities: capabilitiesFor(client.can),
      serverInfo: { name: "arraylens", version },
    };
  });
  connection.onShutdown(() => client?.shutDown());
  connection.onRequest((method) =>
    client
      ? new ResponseError(ErrorCodes.MethodNotFound, `There is no method ${method}.`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be initialize."),
  );
  connection.listen();
}
