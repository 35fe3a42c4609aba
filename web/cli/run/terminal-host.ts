import { resolve } from "node:path";
import type { LogLevel, Task } from "../../engine/host.ts";
import { LibraryHost } from "../../script/library-host.ts";
import type { StoreAnswer, StoreCall } from "../../store/table-store.ts";
import { replaceFile } from "../replace-file.ts";
import type { Job, Report } from "./job.ts";

/** The host of a script on disk, whose files lie beside it. */
export class TerminalHost extends LibraryHost {
  /** How far each read or write that is under way has come. */
  readonly tasks: Map<Task, string> = new Map();
  onSaveFailure: ((error: Error) => void) | undefined;
  exit: ((status: number) => void) | undefined;
  readonly #saving: Set<Promise<void>> = new Set();
  #hasWarned: boolean = false;

  constructor(
    private readonly folder: string,
    private readonly places: Pick<Job, "store" | "pyodideUrl">,
    private readonly send: (report: Report) => void,
    private readonly onProgress: () => void,
  ) {
    super({ store: places.store, pyodideUrl: places.pyodideUrl });
  }

  override log(level: LogLevel, text: string): void {
    this.send({ type: "output", stream: level === "info" ? "stdout" : "stderr", text });
  }

  protected override pathOf(name: string): string {
    return resolve(this.folder, name);
  }

  override saveFile(name: string, content: Blob): Promise<void> {
    const saving = replaceFile(this.pathOf(name), content).finally(() => this.#saving.delete(saving));
    this.#saving.add(saving);
    saving.catch((error: Error) => this.onSaveFailure?.(error));
    return saving;
  }

  override store(name: string, call: StoreCall): Promise<StoreAnswer> {
    if (this.places.store === undefined && !this.#hasWarned) {
      this.#hasWarned = true;
      this.log("warn", "tickpad: Stored tables end with this run. To keep them, add --store <folder>.");
    }
    return super.store(name, call);
  }

  get isBusy(): boolean {
    return this.tasks.size + this.#saving.size > 0;
  }

  whenSaved(): Promise<unknown> {
    return Promise.allSettled(this.#saving);
  }

  override startTask(label: string = ""): Task {
    const task: Task = {
      report: (fraction) => {
        this.tasks.set(task, fraction === null ? label : `${label}: ${Math.floor(fraction * 100)}%`);
        this.onProgress();
      },
      end: () => {
        this.tasks.delete(task);
        this.onProgress();
      },
    };
    task.report(null);
    return task;
  }
}
