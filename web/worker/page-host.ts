import type { Host, LogLevel, Thread, ThreadEvents } from "../engine/host.ts";
import { FileRequests } from "../script/file-requests.ts";
import { startThread } from "../script/thread/platform-thread.ts";
import { LogSender } from "./log-sender.ts";
import { clip, LIMITS, type PostToPage } from "./protocol.ts";

/** The sandbox's `Host`: it asks the page for everything but threads, which run the sandbox's own code. */
export class PageHost implements Host {
  readonly files: FileRequests;
  readonly #logs: LogSender;
  readonly #code: string;

  constructor(post: PostToPage, code: string) {
    this.files = new FileRequests((requestId, name) =>
      post({ type: "readFile", requestId, name: clip(name, LIMITS.name) }),
    );
    this.#logs = new LogSender(post);
    this.#code = code;
  }

  log(level: LogLevel, text: string): void {
    this.#logs.log(level, text);
  }

  flushLog(): void {
    this.#logs.flush();
  }

  readFile(name: string): Promise<Blob> {
    return this.files.read(name);
  }

  async startThread(events: ThreadEvents): Promise<Thread> {
    return startThread(this.#code, events);
  }
}
