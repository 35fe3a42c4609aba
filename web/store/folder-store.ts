// A folder for each table, and a file for each segment. A writer fills a draft and then links it under the segment's
// number, which fails if another writer has taken that.
//
// A dropped number is free again, so a writer that has fallen behind could take it unseen. To rule that out, a writer
// makes its draft before it checks the newest number, and whoever drops segments removes all drafts first. That also
// clears away the drafts of killed processes.

import { type KeptSegment, type SegmentWrite, type StoreAnswer, TableStore } from "./table-store.ts";

const SEGMENT: RegExp = /^\d{12}\.segment$/;
const DRAFT_END: string = ".draft";
const LONGEST_FOLDER_NAME: number = 120;

/** Windows, and some file systems, cannot flush a folder. */
const NO_FOLDER_SYNC: readonly unknown[] = ["EISDIR", "EPERM", "EINVAL", "ENOTSUP"];

function codeOf(error: unknown): unknown {
  return (error as NodeJS.ErrnoException).code;
}

function unless<Value>(codes: readonly unknown[], value: Value): (error: unknown) => Value {
  return (error) => {
    if (codes.includes(codeOf(error))) return value;
    throw error;
  };
}

function fileOf(number: number): string {
  return `${String(number).padStart(12, "0")}.segment`;
}

function numbersAmong(files: readonly string[]): number[] {
  return files.flatMap((file) => (SEGMENT.test(file) ? Number.parseInt(file, 10) : [])).sort((a, b) => a - b);
}

export class FolderStore extends TableStore {
  protected override readonly pollMillis: number = 200;
  // A browser bundler would try to resolve an import.
  readonly #files: typeof import("node:fs/promises") = process.getBuiltinModule("node:fs/promises");
  readonly #paths: typeof import("node:path") = process.getBuiltinModule("node:path");
  readonly #crypto: typeof import("node:crypto") = process.getBuiltinModule("node:crypto");
  readonly #root: string;

  constructor(folder: string) {
    super();
    this.#root = this.#paths.resolve(folder);
  }

  override async serve(...args: Parameters<TableStore["serve"]>): Promise<StoreAnswer> {
    try {
      return await super.serve(...args);
    } catch (cause) {
      const isFull = ["ENOSPC", "EDQUOT"].includes(codeOf(cause) as string);
      throw new Error(isFull ? `The disk of ${this.#root} is full.` : `${(cause as Error).message}.`, { cause });
    }
  }

  protected async stampOf(name: string): Promise<string> {
    return (await this.#look(this.#folderOf(name))).stamp;
  }

  protected async read(name: string, after: number): Promise<StoreAnswer> {
    const folder = this.#folderOf(name);
    const contents = new Map<number, Uint8Array | undefined>();
    for (;;) {
      // A listing may miss a file that is added while it is made, so it counts only if nothing was.
      const before = await this.#look(folder);
      const { stamp, numbers } = await this.#look(folder);
      const segments: KeptSegment[] = [];
      const wanted = numbers.filter((number) => number > after);
      for (const number of wanted) {
        const place = this.#paths.join(folder, fileOf(number));
        const content =
          contents.get(number) ?? (await this.#files.readFile(place).catch(unless(["ENOENT"], undefined)));
        contents.set(number, content);
        if (content !== undefined) segments.push({ number, place, content });
      }
      // If a file cannot be found though nobody has written, its reader says that it is missing.
      if (stamp === before.stamp && (segments.length === wanted.length || stamp === (await this.#look(folder)).stamp)) {
        return { stamp, segments };
      }
    }
  }

  protected async write(name: string, { stamp, number, content, dropped }: SegmentWrite): Promise<string | null> {
    const files = this.#files;
    const folder = this.#folderOf(name);
    const [draft, path] = [this.#crypto.randomUUID() + DRAFT_END, fileOf(number)].map((file) =>
      this.#paths.join(folder, file),
    ) as [string, string];
    await this.#makeFolder(folder);
    let written: string;
    try {
      written = await this.#fill(draft, number, content);
      if ((await this.#look(folder)).stamp !== stamp) return null;
      if ((await files.link(draft, path).catch(unless(["EEXIST", "ENOENT"], null))) === null) return null;
    } finally {
      await files.rm(draft, { force: true }).catch(() => {});
    }
    try {
      await this.#flush(folder);
    } catch (error) {
      // It is taken back, unless another writer's segment follows it, which could not be read without it.
      await this.#drop(folder, []).catch(() => {});
      if ((await this.#look(folder)).stamp === written) {
        await files.rm(path, { force: true });
        throw error;
      }
      await this.#flush(folder);
    }
    // What is left is dropped again by a later run.
    if (dropped.length > 0) await this.#drop(folder, dropped).catch(() => {});
    return written;
  }

  /** Only small letters stay as they are, since many file systems cannot tell them from capitals. */
  #folderOf(name: string): string {
    const hexOf = (character: string): string => Buffer.from(character).toString("hex").replace(/../g, "%$&");
    const plain = name.replace(/[^a-z\d_-]/gu, hexOf);
    const hash = (): string => this.#crypto.createHash("sha256").update(name).digest("hex");
    return this.#paths.join(this.#root, plain.length > LONGEST_FOLDER_NAME ? `${plain.slice(0, 50)}~${hash()}` : plain);
  }

  #list(folder: string): Promise<string[]> {
    return this.#files.readdir(folder).catch(unless(["ENOENT"], []));
  }

  async #look(folder: string): Promise<{ readonly stamp: string; readonly numbers: readonly number[] }> {
    for (;;) {
      const numbers = numbersAmong(await this.#list(folder));
      const newest = numbers.at(-1);
      if (newest === undefined) return { stamp: "", numbers };
      const path = this.#paths.join(folder, fileOf(newest));
      const facts = await this.#files.lstat(path).catch(unless(["ENOENT"], undefined));
      if (facts !== undefined) return { stamp: `${newest}:${facts.ino}:${facts.size}`, numbers };
    }
  }

  /** Gives the stamp that the table has if this becomes its newest segment. */
  async #fill(draft: string, number: number, content: Blob): Promise<string> {
    const file = await this.#files.open(draft, "wx");
    try {
      await file.writeFile(new Uint8Array(await content.arrayBuffer()));
      await file.sync();
      return `${number}:${(await file.stat()).ino}:${content.size}`;
    } finally {
      await file.close();
    }
  }

  async #makeFolder(folder: string): Promise<void> {
    const first = await this.#files.mkdir(folder, { recursive: true });
    for (let made = folder; first !== undefined && made.length >= first.length; made = this.#paths.dirname(made)) {
      await this.#flush(this.#paths.dirname(made));
    }
  }

  async #flush(folder: string): Promise<void> {
    const handle = await this.#files.open(folder).catch(unless(NO_FOLDER_SYNC, undefined));
    try {
      await handle?.sync().catch(unless(NO_FOLDER_SYNC, undefined));
    } finally {
      await handle?.close();
    }
  }

  async #drop(folder: string, numbers: readonly number[]): Promise<void> {
    const drafts = (await this.#list(folder)).filter((file) => file.endsWith(DRAFT_END));
    for (const files of [drafts, numbers.map(fileOf)]) {
      await Promise.all(files.map((file) => this.#files.rm(this.#paths.join(folder, file), { force: true })));
    }
  }
}
