import type { StoreAnswer, StoreCall } from "../store/table-store.ts";

export type LogLevel = "info" | "warn" | "error";

export interface ThreadEvents {
  onMessage(message: unknown): void;
  /** The thread ended, or could not start, without being asked to. */
  onDeath(reason: string): void;
}

/** Another thread, which waits to be told what to run. */
export interface Thread {
  post(message: unknown): void;
  /** Ends it, even in the middle of a loop. No event follows. */
  terminate(): Promise<void>;
}

/** Long work that the user can watch and cancel. */
export interface Task {
  /** The part that is done, from 0 to 1, or null if the whole is unknown. */
  report(fraction: number | null): void;
  end(): void;
}

export interface ScriptText {
  /** What errors call it. One script has one name, however an import spells it. */
  readonly name: string;
  readonly source: string;
}

/** For Python, whose `open` and `os.environ` are called in places that cannot wait. */
export interface AtOnce {
  /** Whether `read` knows about that name, if only that there is no such file. */
  has(name: string): boolean;
  /** A file's bytes, or a folder's entries, of which the folders end in a slash. It throws if one cannot be read. */
  read(name: string): Uint8Array | string[] | undefined;
  /** Whether reading that name gives what was last saved under it. */
  isOnDisk(name: string): boolean;
  makeFolder(name: string): void;
  secret(name: string): string | undefined;
}

/** What a runtime needs from its surroundings. Each method that can fail rejects with a message for the user. */
export interface Host {
  /**
   * The Pyodide distribution that Python's packages load from: the absolute URL of the folder that has its
   * pyodide-lock.json, or else a folder's path that `readFile` can read under. Python looks at it when it needs a package.
   */
  readonly pyodideUrl?: string | undefined;

  /** Only a host on the runtime's own thread has it. */
  readonly atOnce?: AtOnce;

  /** Shows one console entry, which may span lines. */
  log(level: LogLevel, text: string): void;

  readFile(name: string): Promise<Blob>;

  /** The script that an import leads to, by its path from the first script's folder. */
  readScript(path: string): Promise<ScriptText>;

  /** Hands the user a file: as a download in a browser, and at that path in Node. */
  saveFile(name: string, content: Blob): Promise<void>;

  secret(name: string): Promise<string>;

  /** Reads, writes or watches the stored table of that name. */
  store(name: string, call: StoreCall): Promise<StoreAnswer>;

  /** The text of a lazy part, for a runtime that itself arrived as text. See web/build/bundle-runtime.ts. */
  libraryCode(name: string): Promise<string>;

  /** Hears what a reader made of a file, as JSON. It is for a preview: the console has its notes already. */
  reportRead?(report: string): void;

  /** Hears that a script wants the process to end, as Python's `sys.exit` does. */
  exit?(status: number): void;

  /** For a host that may end the runtime without closing it: a server now has to be told when its queries are over. */
  wantNotice?(): void;

  startTask(label: string, onCancel: () => void): Task;

  /** Starts a thread that has the code of a runtime. */
  startThread(events: ThreadEvents): Promise<Thread>;
}

/** For a host with nowhere to show progress. */
export const UNSEEN_TASK: Task = { report(): void {}, end(): void {} };
