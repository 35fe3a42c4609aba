import type { LogLevel, Task } from "../engine/host.ts";
import { clip, LIMITS } from "../models/limits.ts";
import { LOADING_PYTHON } from "../script/python/pieces.ts";
import { type HostRequest, RemoteHost } from "../script/remote-host.ts";
import { LogSender } from "./log-sender.ts";
import type { PostToPage } from "./protocol.ts";

/** The page hears of a task this often at most, and never of one that ends sooner. */
const REPORT_MILLIS: number = 150;

/** The sandbox's `Host`, which asks the page. */
export class PageHost extends RemoteHost {
  pyodideUrl: string | undefined;
  readonly #post: PostToPage;
  readonly #logs: LogSender;
  readonly #cancellers: Map<number, () => void> = new Map();
  #nextTaskId: number = 0;

  constructor(post: PostToPage, code: string) {
    super(code);
    this.#post = post;
    this.#logs = new LogSender(post);
  }

  log(level: LogLevel, text: string): void {
    this.#logs.log(level, text);
  }

  flushLog(): void {
    this.#logs.flush();
  }

  startTask(label: string, onCancel: () => void): Task {
    const taskId = this.#nextTaskId++;
    let reportedAt = performance.now();
    let isShown = false;
    let latest: number | null = null;
    const show = (): void => {
      isShown = true;
      reportedAt = performance.now();
      this.#post({ type: "task", taskId, label: clip(label, LIMITS.name), fraction: latest });
    };
    // A download that has stalled reports nothing, and that is when Cancel is needed most.
    const timer = setTimeout(show, REPORT_MILLIS);
    // Python's start may hold this thread before the timer fires, and the page must know what the silence is.
    if (label === LOADING_PYTHON) show();
    this.#cancellers.set(taskId, onCancel);
    return {
      report: (fraction: number | null): void => {
        latest = fraction;
        if (this.#cancellers.has(taskId) && performance.now() - reportedAt >= REPORT_MILLIS) show();
      },
      end: (): void => {
        clearTimeout(timer);
        if (this.#cancellers.delete(taskId) && isShown) this.#post({ type: "taskEnded", taskId });
      },
    };
  }

  reportRead(report: string): void {
    if (report.length <= LIMITS.readReport) this.#post({ type: "fileRead", report });
  }

  wantNotice(): void {
    this.#post({ type: "wantsNotice" });
  }

  cancelTask(taskId: number): void {
    this.#cancellers.get(taskId)?.();
  }

  protected send(requestId: number, request: HostRequest): void {
    this.#post({ type: "request", requestId, request: { ...request, name: clip(request.name, LIMITS.name) } });
  }
}
