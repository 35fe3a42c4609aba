import type { Host, LogLevel } from "../engine/host.ts";
import { LogSender } from "./log-sender.ts";
import { clip, LIMITS, type PostToPage } from "./protocol.ts";

/** The sandbox's `Host`: it has nothing of its own, and asks the page for everything. */
export class PageHost implements Host {
  readonly #post: PostToPage;
  readonly #logs: LogSender;
  readonly #fileRequests: Map<number, (answer: Blob | string) => void> = new Map();
  #nextRequestId: number = 0;

  constructor(post: PostToPage) {
    this.#post = post;
    this.#logs = new LogSender(post);
  }

  log(level: LogLevel, text: string): void {
    this.#logs.log(level, text);
  }

  flushLog(): void {
    this.#logs.flush();
  }

  async readFile(name: string): Promise<Blob> {
    const requestId = this.#nextRequestId++;
    const answer = await new Promise<Blob | string>((resolve) => {
      this.#fileRequests.set(requestId, resolve);
      this.#post({ type: "readFile", requestId, name: clip(name, LIMITS.name) });
    });
    if (typeof answer === "string") {
      // Thrown after the await, so that its asynchronous stack leads back to the script's line.
      throw new Error(answer);
    }
    return answer;
  }

  /** Settles a `readFile` with the file, or with the reason why there is none. */
  answerFileRequest(requestId: number, answer: Blob | string): void {
    this.#fileRequests.get(requestId)?.(answer);
    this.#fileRequests.delete(requestId);
  }
}
