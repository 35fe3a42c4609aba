import type { IDBPTransaction, StoreNames } from "idb";
import { type Database, openDatabase, type Schema } from "./schema.ts";

/** "newer": a later release has upgraded the database. */
export type StorageProblem = "full" | "blocked" | "newer";

export type Transaction = IDBPTransaction<Schema, StoreNames<Schema>[], "readwrite">;

/** Chromium aborts a request that comes while it is still clearing the site's data. After these, each write tries. */
const REOPEN_DELAYS_MS: readonly number[] = [0, 250, 1_000, 4_000, 15_000];

function problemOf(error: unknown): StorageProblem {
  const name = error instanceof Error ? error.name : "";
  if (name === "VersionError") {
    return "newer";
  }
  return name === "QuotaExceededError" ? "full" : "blocked";
}

/**
 * This tab's way to the database. No method rejects: a failure gives undefined and sets `problem`.
 * It fires "problem" when that changes, "change" when any tab has changed the workspace, and "reopen" when it has a
 * database again after a time without, which may by then be empty.
 */
export class Connection extends EventTarget {
  readonly #otherTabs: BroadcastChannel = new BroadcastChannel("tickpad.workspace");
  #database: Database | null = null;
  #problem: StorageProblem | null = null;
  #isConnecting: boolean = false;
  #hasAskedToPersist: boolean = false;

  get problem(): StorageProblem | null {
    return this.#problem;
  }

  async open(): Promise<void> {
    this.#otherTabs.onmessage = (): boolean => this.dispatchEvent(new Event("change"));
    await this.#connect();
  }

  /** For a user that reports its own failures. It rejects if there is no database. */
  async database(): Promise<Database> {
    await this.#reconnect();
    if (this.#database !== null) return this.#database;
    throw new Error(
      this.#problem === "newer" ? "a newer Tickpad has taken it over. Reload the page." : "it is blocked.",
    );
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
    void this.#reconnect();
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

  async #connect(): Promise<void> {
    this.#isConnecting = true;
    try {
      const database = await openDatabase();
      database.addEventListener("versionchange", ({ newVersion }) => this.#lose(newVersion ? "newer" : "blocked"));
      // The browser does this when the site's data is cleared, or its disk fails.
      database.addEventListener("close", () => this.#lose("blocked"));
      this.#database = database;
    } catch (error) {
      this.#setProblem(problemOf(error));
    }
    this.#isConnecting = false;
  }

  /** A new request waits its turn behind the deletion or upgrade, and so finds out what came of it. */
  #lose(problem: StorageProblem): void {
    this.#database = null;
    this.#setProblem(problem);
    for (const delay of REOPEN_DELAYS_MS) {
      setTimeout(() => this.#reconnect(), delay);
    }
  }

  async #reconnect(): Promise<void> {
    if (this.#database === null && !this.#isConnecting) {
      await this.#connect();
      if (this.#database !== null) {
        this.dispatchEvent(new Event("reopen"));
      }
    }
  }

  #setProblem(problem: StorageProblem | null): void {
    if (problem !== this.#problem) {
      this.#problem = problem;
      this.dispatchEvent(new Event("problem"));
    }
  }
}
