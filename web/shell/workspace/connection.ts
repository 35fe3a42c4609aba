import type { IDBPTransaction, StoreNames } from "idb";
import { type Database, openDatabase, type Schema } from "./schema.ts";

/** "newer": a later release has upgraded the database. */
export type StorageProblem = "full" | "blocked" | "newer";

export type Transaction = IDBPTransaction<Schema, StoreNames<Schema>[], "readwrite">;

function problemOf(error: unknown): StorageProblem {
  const name = error instanceof Error ? error.name : "";
  if (name === "VersionError") {
    return "newer";
  }
  return name === "QuotaExceededError" ? "full" : "blocked";
}

/**
 * This tab's way to the database. No method rejects: a failure gives undefined and sets `problem`.
 * It fires "problem" when that changes, and "change" when any tab has changed the workspace.
 */
export class Connection extends EventTarget {
  readonly #otherTabs: BroadcastChannel = new BroadcastChannel("tickpad.workspace");
  #database: Database | null = null;
  #problem: StorageProblem | null = null;
  #hasAskedToPersist: boolean = false;

  get problem(): StorageProblem | null {
    return this.#problem;
  }

  async open(): Promise<void> {
    this.#otherTabs.onmessage = (): boolean => this.dispatchEvent(new Event("change"));
    try {
      this.#database = await openDatabase();
      this.#database.addEventListener("versionchange", ({ newVersion }) => {
        this.#database = null;
        this.#setProblem(newVersion === null ? "blocked" : "newer");
      });
    } catch (error) {
      this.#setProblem(problemOf(error));
    }
  }

  async read<T>(action: (database: Database) => Promise<T>): Promise<T | undefined> {
    try {
      return this.#database === null ? undefined : await action(this.#database);
    } catch (error) {
      this.#setProblem(problemOf(error));
      return undefined;
    }
  }

  /** All of the action is committed, or none. Writes take effect in the order of their calls. */
  write<T>(stores: StoreNames<Schema>[], action: (transaction: Transaction) => Promise<T>): Promise<T | undefined> {
    return this.read(async (database) => {
      const transaction = database.transaction(stores, "readwrite");
      const acting = action(transaction);
      // A request that fails aborts the transaction by itself, but a call that throws does not.
      acting.catch(() => transaction.abort()).catch(() => {});
      const [result] = await Promise.all([acting, transaction.done]);
      return result;
    });
  }

  announceChange(): void {
    this.#otherTabs.postMessage(null);
    this.dispatchEvent(new Event("change"));
  }

  /** Call this when nothing is left that storage refused. */
  clearProblem(): void {
    if (this.#database !== null) {
      this.#setProblem(null);
    }
  }

  /** Asks the browser not to evict the database. Some browsers ask the user, so this waits for work worth keeping. */
  askToPersist(): void {
    if (!this.#hasAskedToPersist) {
      this.#hasAskedToPersist = true;
      navigator.storage?.persist?.().catch(() => {});
    }
  }

  #setProblem(problem: StorageProblem | null): void {
    if (problem !== this.#problem) {
      this.#problem = problem;
      this.dispatchEvent(new Event("problem"));
    }
  }
}
