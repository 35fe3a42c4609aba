/** Tasks beyond this many are not kept. One that goes on reporting appears when there is room. */
const MAX_TASKS: number = 100;

export interface ShownTask {
  readonly id: number;
  readonly label: string;
  /** From 0 to 1, or null if the whole is unknown. */
  readonly fraction: number | null;
  cancel(): void;
}

/** The long work that is under way. It fires "change". */
export class TaskBoard extends EventTarget {
  readonly #tasks: Map<number, ShownTask> = new Map();

  /** The oldest first. */
  get tasks(): ShownTask[] {
    return [...this.#tasks.values()];
  }

  report(task: ShownTask): void {
    if (this.#tasks.has(task.id) || this.#tasks.size < MAX_TASKS) {
      this.#tasks.set(task.id, task);
      this.dispatchEvent(new Event("change"));
    }
  }

  end(id: number): void {
    this.#tasks.delete(id);
    this.dispatchEvent(new Event("change"));
  }

  clear(): void {
    this.#tasks.clear();
    this.dispatchEvent(new Event("change"));
  }
}
