import { type LogLevel, type Task, UNSEEN_TASK } from "../../engine/host.ts";
import { type HostRequest, RemoteHost } from "../remote-host.ts";
import type { Outbox } from "./outbox.ts";

/** A thread's `Host`, which borrows the console, files and secrets of the runtime that started it. */
export class ThreadHost extends RemoteHost {
  readonly #outbox: Outbox;

  constructor(outbox: Outbox, code: string) {
    super(code);
    this.#outbox = outbox;
  }

  log(level: LogLevel, text: string): void {
    this.#outbox.log(level, text);
  }

  startTask(): Task {
    return UNSEEN_TASK;
  }

  protected send(requestId: number, request: HostRequest): void {
    this.#outbox.send({ type: "request", requestId, request });
  }
}
