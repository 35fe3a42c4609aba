import type { Engine } from "../engine/engine.ts";
import { type Task, UNSEEN_TASK } from "../engine/host.ts";
import { nextTask } from "../time/event-loop.ts";

/** A job holds its thread this long at most, so that cycles and Cancel get their turn. */
const SLICE_MILLIS = 20;

/** One read or write of a file, which shows its progress and can be cancelled, unless it has no label. */
export class Job {
  /** Hears how many more cells a writer has kept a spreadsheet from running. */
  onEscaped: ((count: number) => void) | undefined;
  private readonly canceller = new AbortController();
  private readonly task: Task;
  private resumedAt = performance.now();

  constructor(
    readonly engine: Engine,
    label: string | null,
  ) {
    const cancel = (): void => this.canceller.abort(new Error("It was cancelled."));
    this.task = label === null ? UNSEEN_TASK : engine.host.startTask(label, cancel);
  }

  get signal(): AbortSignal {
    return this.canceller.signal;
  }

  /**
   * Call this between pieces of work, with the part that is done. It throws if the job is to end. Cycles may run
   * before it resolves, so the scratch stack must be empty, and every pool code must be in a column or otherwise held.
   */
  async pause(fraction: number | null): Promise<void> {
    this.task.report(fraction === null ? null : Math.min(1, Math.max(0, fraction || 0)));
    if (performance.now() - this.resumedAt >= SLICE_MILLIS) {
      await nextTask();
      this.resumedAt = performance.now();
    }
    this.signal.throwIfAborted();
    this.engine.checkOpen();
  }

  end(): void {
    this.task.end();
  }
}
