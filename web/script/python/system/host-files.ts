// Python's file system is in memory. This keeps it in step with the host's files, at a level that every library goes
// through: a file is copied in when it is opened, and handed to the host when it is closed after a write.

import type { PyodideAPI } from "pyodide";
import type { AtOnce } from "../../../engine/host.ts";
import { plainPath } from "../../script-paths.ts";
import type { Surroundings } from "../surroundings.ts";
import { FOLDER, hostNameOf } from "./file-names.ts";

type Files = PyodideAPI["FS"];
type Call = (...args: never[]) => unknown;

interface Stream {
  readonly path: string;
}

// Flags of `open`.
const CREATES: number = 64;
const TRUNCATES: number = 512;

const IO_ERROR: number = 29;

const WARNED = (): void => {};

/** How long a file may be open for writing before the console says that it is not saved. */
const PATIENCE_NANOS: bigint = 5_000_000_000n;

export class HostFiles {
  readonly #files: Files;
  /** The paths at which Python has a newer file than the host gives. */
  readonly #written: Set<string> = new Set();
  /** Each with the function that cancels its warning. */
  readonly #changed: Map<Stream, () => void> = new Map();
  readonly #due: Set<string> = new Set();
  #saves: Promise<unknown> = Promise.resolve();
  #isCopying: boolean = false;
  #hasListed: boolean = false;

  constructor(
    private readonly surroundings: Surroundings,
    { FS }: PyodideAPI,
  ) {
    this.#files = FS;
    FS.mkdirTree(FOLDER);
    FS.chdir(FOLDER);
    surroundings.engine.outside.add({ close: async () => void (await this.#saveOpen()) });
    this.#watch();
  }

  /** Whether opening it has to wait for `fetch` first. */
  isFar(path: string): boolean {
    const name = this.#nameToRead(this.#absolute(path));
    return name !== undefined && this.surroundings.engine.host.atOnce?.has(name) !== true;
  }

  async fetch(given: string): Promise<void> {
    const path = this.#absolute(given);
    const file = await this.surroundings.engine.host.readFile(hostNameOf(path) as string);
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (!this.#written.has(path)) this.#put(path, bytes);
  }

  /** What a reader of tables takes for that path. */
  sourceOf(given: string): string | File {
    const path = this.#absolute(given);
    const name = this.#nameToRead(path);
    if (name !== undefined || !this.#files.analyzePath(path).exists) return name ?? given;
    return new File([this.#copying(() => this.#files.readFile(path)) as BlobPart], given);
  }

  async write(given: string, content: Blob): Promise<void> {
    const path = this.#absolute(given);
    this.#put(path, new Uint8Array(await content.arrayBuffer()));
    await this.#save(path);
  }

  get hasOpen(): boolean {
    return this.#changed.size > 0;
  }

  /** For the end of a script. It is undefined if nothing is to be saved. */
  finish(): Promise<unknown> | undefined {
    for (const stream of this.#changed.keys()) this.#warnOfOpen(stream);
    return this.#written.size === 0 ? undefined : this.#saveOpen();
  }

  /** Only to a disk, where saving again does no harm. In a page each save is a download. */
  #saveOpen(): Promise<unknown> {
    const { atOnce } = this.surroundings.engine.host;
    for (const { path } of this.#changed.keys()) {
      if (atOnce?.isOnDisk(hostNameOf(path) as string)) this.#saveOrReport(path);
    }
    return this.#saves;
  }

  #absolute(path: string): string {
    return plainPath((path.startsWith("/") ? path : `${this.#files.cwd()}/${path}`).replace(/\/+/g, "/"));
  }

  #nameToRead(path: string): string | undefined {
    return this.#written.has(path) ? undefined : hostNameOf(path);
  }

  #copying<Result>(work: () => Result): Result {
    const was = this.#isCopying;
    this.#isCopying = true;
    try {
      return work();
    } finally {
      this.#isCopying = was;
    }
  }

  #makeFolderOf(path: string): void {
    this.#copying(() => this.#files.mkdirTree(path.slice(0, path.lastIndexOf("/"))));
  }

  #put(path: string, bytes: Uint8Array): void {
    this.#makeFolderOf(path);
    this.#copying(() => this.#files.writeFile(path, bytes));
  }

  #refresh(path: string): void {
    const name = this.#nameToRead(path);
    if (name === undefined) return;
    const found = this.#readAtOnce(name);
    if (found instanceof Uint8Array) this.#put(path, found);
    else if (found !== undefined) this.#makeFolderOf(`${path}/`);
    else if (this.surroundings.engine.host.atOnce?.has(name)) this.#dropCopy(path);
  }

  #dropCopy(path: string): void {
    const { exists, object } = this.#files.analyzePath(path);
    if (exists && this.#files.isFile(object.mode)) this.#copying(() => this.#files.unlink(path));
  }

  #readAtOnce(name: string): ReturnType<AtOnce["read"]> {
    try {
      return this.surroundings.engine.host.atOnce?.read(name);
    } catch {
      // Any other error would end Python.
      throw new this.#files.ErrnoError(IO_ERROR);
    }
  }

  #list(path: string, name: string): void {
    const { host } = this.surroundings.engine;
    const found = this.#readAtOnce(name);
    for (const entry of Array.isArray(found) ? found : []) {
      const inner = `${path}/${entry}`;
      if (entry.endsWith("/")) this.#makeFolderOf(inner);
      // Its content comes when it is looked at.
      else if (!this.#files.analyzePath(inner).exists) this.#put(inner, new Uint8Array());
    }
    if (found !== undefined || this.#hasListed) return;
    this.#hasListed = true;
    host.log("warn", "Python cannot list the files of this host. It sees only those that it has opened by name.");
  }

  #save(path: string): Promise<unknown> {
    const name = hostNameOf(path);
    if (name === undefined) return Promise.resolve();
    const { host, clock } = this.surroundings.engine;
    this.#written.add(path);
    // A loop that appends to a file saves it once.
    if (this.#due.has(path)) return this.#saves;
    this.#due.add(path);
    const saving = this.#saves.then(async () => {
      this.#due.delete(path);
      if (!this.#files.analyzePath(path).exists) return;
      await host.saveFile(name, new Blob([this.#copying(() => this.#files.readFile(path)) as BlobPart]));
      const isBusy = this.#due.has(path) || [...this.#changed.keys()].some((stream) => stream.path === path);
      if (!isBusy && host.atOnce?.isOnDisk(name)) this.#written.delete(path);
    });
    this.#saves = saving.catch(() => undefined);
    clock.waitFor?.(saving);
    return saving;
  }

  #saveOrReport(path: string): void {
    this.#save(path).catch(this.surroundings.report);
  }

  #noteChange(stream: Stream): void {
    if (this.#changed.has(stream) || hostNameOf(stream.path) === undefined) return;
    this.#written.add(stream.path);
    const cancel = this.surroundings.engine.clock.startTimer(PATIENCE_NANOS, () => this.#warnOfOpen(stream));
    this.#changed.set(stream, cancel);
  }

  #noteRemoval(path: string): void {
    const name = hostNameOf(path);
    if (name === undefined) return;
    const { host } = this.surroundings.engine;
    this.#written.add(path);
    // One that was written a moment ago, such as a journal, has never got there.
    if (this.#due.has(path) && !(host.atOnce?.isOnDisk(name) && this.#readAtOnce(name))) return;
    host.log("warn", `Python has removed only its own copy of "${name}". The host keeps any file of that name.`);
  }

  #warnOfOpen(stream: Stream): void {
    const cancel = this.#changed.get(stream);
    if (cancel === undefined || cancel === WARNED) return;
    cancel();
    this.#changed.set(stream, WARNED);
    const text = `"${hostNameOf(stream.path)}" is still open. Only closing it saves all that Python writes to it.`;
    this.surroundings.engine.host.log("warn", text);
  }

  /** Lets `hook` stand around the calls of a function of the file system that Python makes. */
  #around<Args extends unknown[], Result>(name: string, hook: (proceed: () => Result, ...args: Args) => Result): void {
    const own = Reflect.get(this.#files, name) as Call;
    Reflect.set(this.#files, name, (...args: Args): Result => {
      const proceed = (): Result => Reflect.apply(own, this.#files, args);
      return this.#isCopying ? proceed() : hook(proceed, ...args);
    });
  }

  /** As `#around`, for a function of a path, and only where that is the host's. */
  #aroundPath<Result>(
    name: string,
    hook: (proceed: () => Result, path: string, hostName: string, next: unknown) => Result,
  ): void {
    this.#around(name, (proceed: () => Result, given: unknown, next: unknown) => {
      const path = typeof given === "string" ? this.#absolute(given) : undefined;
      const hostName = path && hostNameOf(path);
      return path && hostName ? hook(proceed, path, hostName, next) : proceed();
    });
  }

  #watch(): void {
    const { host } = this.surroundings.engine;
    this.#aroundPath<Stream>("open", (proceed, path, _, flags) => {
      const truncates = (Number(flags) & TRUNCATES) !== 0;
      if (!truncates) this.#refresh(path);
      const creates = (Number(flags) & CREATES) !== 0 && !this.#files.analyzePath(path).exists;
      if (creates) this.#makeFolderOf(path);
      const stream = proceed();
      if (truncates || creates) this.#noteChange(stream);
      return stream;
    });
    this.#around("write", (proceed, stream: Stream) => {
      this.#noteChange(stream);
      return proceed();
    });
    this.#around("close", (proceed, stream: Stream) => {
      const result = proceed();
      this.#changed.get(stream)?.();
      if (this.#changed.delete(stream)) this.#saveOrReport(stream.path);
      return result;
    });
    this.#aroundPath("stat", (proceed, path) => {
      this.#refresh(path);
      return proceed();
    });
    this.#aroundPath("readdir", (proceed, path, name) => {
      this.#list(path, name);
      return proceed();
    });
    this.#aroundPath("mkdir", (proceed, path, name) => {
      this.#refresh(path);
      const result = proceed();
      host.atOnce?.makeFolder(name);
      return result;
    });
    this.#aroundPath("unlink", (proceed, path) => {
      this.#refresh(path);
      const result = proceed();
      this.#noteRemoval(path);
      return result;
    });
    this.#around("rename", (proceed, given: string, to: string) => {
      const [from, target] = [this.#absolute(given), this.#absolute(to)];
      this.#refresh(from);
      const result = proceed();
      this.#noteRemoval(from);
      this.#saveOrReport(target);
      return result;
    });
  }
}
