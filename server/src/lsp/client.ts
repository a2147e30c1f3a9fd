/** The other end of the connection. A crash is logged, and costs only the message that met it. */
import {
  type CancellationToken,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type ShowMessageParams,
} from "vscode-languageserver";
import type { InternalError } from "../infer/api";
import type { Abilities } from "./abilities";
import { type Priority, Scheduler } from "./scheduler";

export function cancellation(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
}

export class Client {
  readonly scheduler = new Scheduler();
  isShutDown = false;

  constructor(
    readonly connection: Connection,
    readonly can: Abilities,
  ) {}

  /** Wraps the handler of a notification, to run in its turn. */
  notified<P>(handler: (params: P) => void | Promise<void>): (params: P) => void {
    return (params) => this.later("message", () => handler(params));
  }

  /** Wraps the handler of a request, to run in its turn. */
  asked<P, R>(
    handler: (params: P) => R,
    fallback: R,
  ): (params: P, token: CancellationToken) => Promise<R> {
    return (params, token) =>
      this.scheduler.run("message", () => {
        if (this.isShutDown) {
          throw new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
        }
        if (token.isCancellationRequested) throw cancellation();
        try {
          return handler(params);
        } catch (error) {
          this.logCrash(error);
          return fallback;
        }
      });
  }

  later(priority: Priority, job: () => void | Promise<void>): void {
    this.scheduler
      .run(priority, () => (this.isShutDown ? undefined : job()))
      .catch((error: unknown) => this.logCrash(error));
  }

  /** Requests that came before are still answered. */
  shutDown(): Promise<void> {
    return this.scheduler.run("message", () => {
      this.isShutDown = true;
    });
  }

  /** For a message to the client whose answer does not matter. */
  send(what: string, sent: Promise<unknown>): void {
    sent.catch((error: unknown) => this.connection.console.warn(`cannot ${what}: ${error}`));
  }

  /** Some editors make links of Markdown in a message, which may quote the user's files. */
  showError(message: string): void {
    const text = `arraylens: ${message.replaceAll("](", "] (").replace(/\p{Cc}/gu, " ")}`;
    const params: ShowMessageParams = { type: MessageType.Error, message: text };
    this.send(
      "show a message",
      this.connection.sendNotification(ShowMessageNotification.type, params),
    );
  }

  logFaults(faults: readonly InternalError[]): void {
    for (const { path, message, isInUserStub } of faults) {
      const kind = isInUserStub ? "fault in the stub" : "internal error in";
      this.connection.console.error(`${kind} ${path}: ${message}`);
    }
  }

  private logCrash(error: unknown): void {
    this.connection.console.error(
      `internal error: ${error instanceof Error ? error.stack : error}`,
    );
  }
}
