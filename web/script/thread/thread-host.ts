import type { Host, LogLevel, Thread, ThreadEvents } from "../../engine/host.ts";
import { FileRequests } from "../file-requests.ts";
import type { Outbox } from "./outbox.ts";
import { startThread } from "./platform-thread.ts";

/** A thread's `Host`, which borrows the console and the files of the runtime that started it. */
export class ThreadHost implements Host {
  readonly files: FileRequests;
  readonly #outbox: Outbox;
  readonly #code: string;

  constructor(outbox: Outbox, code: string) {
    this.files = new FileRequests((requestId, name) => outbox.send({ type: "readFile", requestId, name }));
    this.#outbox = outbox;
    this.#code = code;
  }

  log(level: LogLevel, text: string): void {
    this.#outbox.log(level, text);
  }

  readFile(name: string): Promise<Blob> {
    return this.files.read(name);
  }

  async startThread(events: ThreadEvents): Promise<Thread> {
    return startThread(this.#code, events);
  }
}
