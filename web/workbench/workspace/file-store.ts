import type { Connection, Transaction } from "./connection.ts";
import { freeFileName } from "./names.ts";
import type { FileEntry } from "./schema.ts";

export interface WorkspaceFile {
  readonly name: string;
  readonly addedAt: number;
  readonly content: Blob;
}

export interface AddedFile {
  /** False if storage refused it, so that it lasts only as long as the page. */
  readonly isStored: boolean;
  /** The new name of the file that had this name before. */
  readonly displacedTo: string | null;
}

/** Adds a file within a transaction, which fails if the name is taken. */
export async function insertFile(transaction: Transaction, { name, addedAt, content }: WorkspaceFile): Promise<void> {
  const contentId = await transaction.objectStore("contents").add(content);
  await transaction.objectStore("files").add({ name, size: content.size, addedAt, contentId });
}

async function moveFile(transaction: Transaction, name: string, newName: string): Promise<boolean> {
  const files = transaction.objectStore("files");
  const file = await files.get(name);
  if (file === undefined || (await files.count(newName)) > 0) {
    return false;
  }
  await files.delete(name);
  await files.add({ ...file, name: newName });
  return true;
}

/** The user's data files. No file is ever written over another. */
export class FileStore {
  readonly #connection: Connection;
  /** Those that are still being written, or that storage refused. They hide stored files of the same names. */
  readonly #unsaved: Map<string, WorkspaceFile> = new Map();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  isUnsaved(name: string): boolean {
    return this.#unsaved.has(name);
  }

  async content(name: string): Promise<Blob | undefined> {
    return (
      this.#unsaved.get(name)?.content ??
      this.#connection.read(async (database) => {
        const file = await database.get("files", name);
        return file && database.get("contents", file.contentId);
      })
    );
  }

  /** In order of name. */
  async list(): Promise<FileEntry[]> {
    const stored = (await this.#connection.read((database) => database.getAll("files"))) ?? [];
    const unsaved = [...this.#unsaved.values()].map(({ content, ...entry }) => ({ ...entry, size: content.size }));
    return [...stored.filter(({ name }) => !this.#unsaved.has(name)), ...unsaved].sort((a, b) =>
      a.name.localeCompare(b.name),
    );
  }

  async names(): Promise<Set<string>> {
    return new Set((await this.list()).map(({ name }) => name));
  }

  /** The file takes the name, and any that had it gets another. It can be read while it is still being stored. */
  async add(file: WorkspaceFile): Promise<AddedFile> {
    const { name } = file;
    const held = this.#unsaved.get(name);
    let heldName: string | null = null;
    if (held !== undefined) {
      heldName = freeFileName(name, "old", (await this.names()).add(name));
      this.#unsaved.set(heldName, { ...held, name: heldName });
    }
    this.#unsaved.set(name, file);
    this.#connection.askToPersist();
    const written = await this.#connection.write(["files", "contents"], async (transaction) => {
      const taken = new Set([...(await transaction.objectStore("files").getAllKeys()), ...this.#unsaved.keys()]);
      const oldName = freeFileName(name, "old", taken);
      const displacedTo = (await moveFile(transaction, name, oldName)) ? oldName : null;
      await insertFile(transaction, file);
      return { displacedTo };
    });
    if (written !== undefined && this.#unsaved.get(name) === file) {
      this.#unsaved.delete(name);
    }
    this.#connection.announceChange();
    return { isStored: written !== undefined, displacedTo: heldName ?? written?.displacedTo ?? null };
  }

  /** Tries again to store what storage refused. */
  async flush(): Promise<void> {
    await Promise.all([...this.#unsaved.values()].map((file) => this.#addAgain(file, file.name)));
  }

  /** Adds a file under its own name if that is free, or else under one with the mark. Gives the name. */
  async addBeside(file: WorkspaceFile, mark: string): Promise<string> {
    const name = freeFileName(file.name, mark, await this.names());
    await this.add({ ...file, name });
    return name;
  }

  /** False if the new name is taken or the file has gone. */
  async rename(name: string, newName: string): Promise<boolean> {
    if ((await this.names()).has(newName)) {
      return false;
    }
    const held = this.#unsaved.get(name);
    if (held !== undefined) {
      await this.#addAgain(held, newName);
      return true;
    }
    const moved = await this.#connection.write(["files"], (transaction) => moveFile(transaction, name, newName));
    this.#connection.announceChange();
    return moved === true;
  }

  /** Gives the file, whose bytes the browser keeps for as long as the caller does. */
  async remove(name: string): Promise<WorkspaceFile | undefined> {
    const held = this.#unsaved.get(name);
    this.#unsaved.delete(name);
    const removed = held ?? (await this.#removeStored(name));
    this.#connection.announceChange();
    return removed;
  }

  #addAgain(held: WorkspaceFile, name: string): Promise<AddedFile> {
    this.#unsaved.delete(held.name);
    return this.add({ ...held, name });
  }

  #removeStored(name: string): Promise<WorkspaceFile | undefined> {
    return this.#connection.write(["files", "contents"], async (transaction) => {
      const [files, contents] = [transaction.objectStore("files"), transaction.objectStore("contents")];
      const file = await files.get(name);
      if (file === undefined) {
        return undefined;
      }
      const [content] = await Promise.all([
        contents.get(file.contentId),
        contents.delete(file.contentId),
        files.delete(name),
      ]);
      return content && { name, addedAt: file.addedAt, content };
    });
  }
}
