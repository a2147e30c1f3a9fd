/** Shows how far long work has come, and lets the user stop it. */
import { randomUUID } from "node:crypto";
import {
  type CancellationToken,
  type ProgressToken,
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  WorkDoneProgressCancelNotification,
  WorkDoneProgressCreateRequest,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from "vscode-languageserver";
import type { Client } from "./client";

export interface Progress {
  readonly isCancelled: boolean;
  report(done: number, total: number): void;
}

type Step = WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd;

/** The protocol library's own reporter hears no cancellation of a token that the client made. */
export class ProgressBars {
  private readonly running = new Set<ProgressToken>();

  constructor(private readonly client: Client) {
    client.connection.onNotification(WorkDoneProgressCancelNotification.type, ({ token }) => {
      this.running.delete(token);
    });
  }

  async during<T>(
    title: string,
    request: { readonly token: CancellationToken; readonly workDoneToken?: ProgressToken },
    work: (progress: Progress) => Promise<T>,
  ): Promise<T> {
    const { client, running } = this;
    const bar = request.workDoneToken ?? (await this.create());
    const send = (step: Step): void => {
      if (bar === undefined) return;
      client.send(
        "show progress",
        client.connection.sendProgress(WorkDoneProgress.type, bar, step),
      );
    };
    let shown = 0;
    if (bar !== undefined) running.add(bar);
    send({ kind: "begin", title, percentage: shown, cancellable: true });
    try {
      return await work({
        get isCancelled() {
          return request.token.isCancellationRequested || (bar !== undefined && !running.has(bar));
        },
        report(done, total) {
          const percentage = Math.floor((100 * done) / total);
          if (percentage > shown) send({ kind: "report", percentage, message: `${done}/${total}` });
          shown = percentage;
        },
      });
    } finally {
      if (bar !== undefined) running.delete(bar);
      send({ kind: "end" });
    }
  }

  private async create(): Promise<ProgressToken | undefined> {
    if (!this.client.can.progress) return undefined;
    const token = randomUUID();
    return this.client.connection.sendRequest(WorkDoneProgressCreateRequest.type, { token }).then(
      () => token,
      () => undefined,
    );
  }
}
