import * as codeTexts from "virtual:code-texts";
import { nearestName } from "../engine/errors/nearest-name.ts";
import {
  type AtOnce,
  type Host,
  type LogLevel,
  type ScriptText,
  type Task,
  type Thread,
  type ThreadEvents,
  UNSEEN_TASK,
} from "../engine/host.ts";
import { storeAt } from "../store/library-store.ts";
import type { StoreAnswer, StoreCall, TableStore } from "../store/table-store.ts";
import { atOnceOf } from "./at-once.ts";
import type { FileContent, RuntimeOptions } from "./runtime-options.ts";
import { saveInBrowser } from "./save-in-browser.ts";
import { findScript, scriptOfFile } from "./script-paths.ts";
import { startThread } from "./thread/platform-thread.ts";

/** The host of a runtime that a program makes with `createRuntime`. */
export class LibraryHost implements Host {
  readonly pyodideUrl: string | undefined;
  readonly atOnce: AtOnce;
  readonly #onLog: RuntimeOptions["onLog"];
  readonly #files: ReadonlyMap<string, FileContent>;
  readonly #storePlace: string | undefined;
  #store: TableStore | undefined;

  constructor({ onLog, files = {}, store, pyodideUrl }: RuntimeOptions) {
    const isPages = pyodideUrl !== undefined && nodeFileSystem() === undefined;
    this.pyodideUrl = isPages ? (URL.parse(pyodideUrl, globalThis.location?.href)?.href ?? pyodideUrl) : pyodideUrl;
    this.#storePlace = store;
    this.#onLog = onLog;
    this.#files = new Map(Object.entries(files));
    this.atOnce = atOnceOf(this.#files, (name) => this.pathOf(name));
  }

  log(level: LogLevel, text: string): void {
    if (this.#onLog === undefined) {
      console[level === "info" ? "log" : level](text);
      return;
    }
    // The caller may be a cycle or a timer, where a throw would skip the rest of the work or end the process.
    try {
      Promise.resolve(this.#onLog(text)).catch(reportLogFailure);
    } catch (error) {
      reportLogFailure(error);
    }
  }

  /** Where a script's name for a file leads, in Node. */
  protected pathOf(name: string): string {
    return name;
  }

  readScript(path: string): Promise<ScriptText> {
    return findScript(path, async (name) => {
      const content = this.#files.get(name) ?? (await readPath(this.pathOf(name), ["ENOENT", "ENOTDIR", "EISDIR"]));
      return content === undefined ? undefined : scriptOfFile(await new Blob([content as BlobPart]).text());
    });
  }

  async readFile(given: string): Promise<Blob> {
    const name = this.pathOf(given);
    const content = this.#files.get(name) ?? (await readPath(name, ["ENOENT"]));
    if (content === undefined) {
      const nearest = nearestName(name, this.#files.keys());
      throw new Error(`There is no file named "${name}".${nearest === undefined ? "" : ` Did you mean "${nearest}"?`}`);
    }
    return content instanceof Blob ? content : new Blob([content as BlobPart]);
  }

  async saveFile(name: string, content: Blob): Promise<void> {
    const fileSystem = nodeFileSystem();
    if (fileSystem === undefined) return saveInBrowser(name, content);
    try {
      await fileSystem.writeFile(name, content.stream());
    } catch (error) {
      throw new Error(`Cannot write the file "${name}": ${(error as Error).message}`);
    }
  }

  async secret(name: string): Promise<string> {
    const value = this.atOnce.secret(name);
    if (value === undefined) throw new Error(`The secret ${name} needs an environment variable of that name.`);
    return value;
  }

  store(name: string, call: StoreCall): Promise<StoreAnswer> {
    this.#store ??= storeAt(this.#storePlace);
    return this.#store.serve(name, call);
  }

  async libraryCode(name: string): Promise<string> {
    const load = codeTexts.pieces[name] ?? (await codeTexts.parts()).default[name];
    if (load === undefined) throw new Error(`There is no library named "${name}".`);
    return (await load()).default;
  }

  startTask(): Task {
    return UNSEEN_TASK;
  }

  async startThread(events: ThreadEvents): Promise<Thread> {
    // It is as large as the rest of the library, so only a program that starts a thread loads it.
    return startThread((await codeTexts.thread()).default, events);
  }
}

/** A browser bundler would try to resolve an import, even a dynamic one. */
function nodeFileSystem(): typeof import("node:fs/promises") | undefined {
  return globalThis.process?.getBuiltinModule?.("node:fs/promises");
}

function reportLogFailure(error: unknown): void {
  console.error("Tickpad's onLog callback failed:", error);
}

/** It is undefined for the errors with these codes. */
async function readPath(path: string, missing: readonly unknown[]): Promise<Uint8Array | undefined> {
  try {
    return await nodeFileSystem()?.readFile(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (missing.includes(code)) {
      return undefined;
    }
    throw new Error(`Cannot read the file "${path}": ${code === "EISDIR" ? "it is a folder." : message}`);
  }
}
