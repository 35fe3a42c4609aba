import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { createTableStores, type TableEntry, type TableSchema } from "./table-schema.ts";
import { type KeptSegment, type SegmentWrite, type StoreAnswer, TableStore } from "./table-store.ts";

interface Schema extends DBSchema, TableSchema {}

export type TableDatabase = IDBPDatabase<Schema>;
export type TableTransaction = IDBPTransaction<Schema, ("tables" | "segments")[], "readwrite">;

export interface DatabaseAccess {
  /** Every tab that has the database hears of changes under this name. */
  readonly name: string;
  open(): Promise<TableDatabase>;
  askToPersist(): void;
}

export function newEntry(name: string): TableEntry {
  return { name, id: crypto.getRandomValues(new Uint32Array(2)).join("-"), newest: 0, size: 0, changedAt: Date.now() };
}

export function segmentRange({ id }: TableEntry, after: number = 0): IDBKeyRange {
  return IDBKeyRange.bound([id, after], [id, Infinity], true);
}

export async function segmentsOf(transaction: TableTransaction, entry: TableEntry, after = 0): Promise<KeptSegment[]> {
  const [store, range] = [transaction.objectStore("segments"), segmentRange(entry, after)];
  const [keys, contents] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
  return keys.map(([, number], index) => ({ number, place: `segment ${number}`, content: contents[index] as Blob }));
}

function stampOf(entry: TableEntry | undefined): string {
  return entry?.newest ? `${entry.id}:${entry.newest}` : "";
}

function refusalOf(cause: unknown): Error {
  const { name, message } = cause as Error;
  if (name === "QuotaExceededError") return new Error("The browser's storage for this site is full.", { cause });
  return new Error(`The browser's storage is out of reach: ${message || name}`, { cause });
}

/** Tables in IndexedDB, where each write is one transaction. */
export class DatabaseStore extends TableStore {
  readonly #access: DatabaseAccess;
  readonly #otherTabs: BroadcastChannel;

  constructor(access: DatabaseAccess) {
    super();
    this.#access = access;
    this.#otherTabs = new BroadcastChannel(`${access.name}.tables`);
    this.#otherTabs.onmessage = ({ data }: MessageEvent<string>): void => this.wake(data);
  }

  /** All of the action is committed, or none. */
  protected async transact<Result>(
    mode: "readonly" | "readwrite",
    action: (transaction: TableTransaction) => Promise<Result>,
  ): Promise<Result> {
    let transaction: TableTransaction | undefined;
    try {
      const database = await this.#access.open();
      transaction = database.transaction(["tables", "segments"], mode as "readwrite", { durability: "strict" });
      const acting = action(transaction);
      acting.catch(() => transaction?.abort()).catch(() => {});
      return (await Promise.all([acting, transaction.done]))[0];
    } catch (error) {
      throw refusalOf(transaction?.error ?? error);
    }
  }

  protected stampOf(name: string): Promise<string> {
    return this.transact("readonly", async (transaction) => stampOf(await transaction.objectStore("tables").get(name)));
  }

  protected read(name: string, after: number): Promise<StoreAnswer> {
    return this.transact("readonly", async (transaction) => {
      const entry = await transaction.objectStore("tables").get(name);
      return { stamp: stampOf(entry), segments: entry ? await segmentsOf(transaction, entry, after) : [] };
    });
  }

  protected write(name: string, { stamp, number, content, dropped }: SegmentWrite): Promise<string | null> {
    this.#access.askToPersist();
    return this.transact("readwrite", async (transaction) => {
      const [tables, segments] = [transaction.objectStore("tables"), transaction.objectStore("segments")];
      const entry = (await tables.get(name)) ?? newEntry(name);
      if (stampOf(entry) !== stamp || number !== entry.newest + 1) return null;
      const keys = Array.from(new Set(dropped), (each): [string, number] => [entry.id, each]);
      const old = await Promise.all(keys.map((key) => segments.get(key)));
      const size = old.reduce((total, blob) => total - (blob?.size ?? 0), entry.size + content.size);
      const written = { ...entry, newest: number, size, changedAt: Date.now() };
      await Promise.all([
        ...keys.map((key) => segments.delete(key)),
        segments.add(content, [entry.id, number]),
        tables.put(written),
      ]);
      return stampOf(written);
    });
  }

  protected override announce(name: string): void {
    super.announce(name);
    this.#otherTabs.postMessage(name);
  }
}

/** A database that holds nothing but tables, for an app outside the workbench. */
export function openDatabaseStore(place: string): DatabaseStore {
  const name = `tickpad.store:${place}`;
  let opening: Promise<TableDatabase> | undefined;
  let hasAsked = false;
  const forget = (): void => {
    opening = undefined;
  };
  const open = async (): Promise<TableDatabase> => {
    const database = await openDB(name, 1, { upgrade: createTableStores, terminated: forget });
    database.addEventListener("versionchange", () => {
      database.close();
      forget();
    });
    return database as unknown as TableDatabase;
  };
  return new DatabaseStore({
    name,
    open(): Promise<TableDatabase> {
      opening ??= open();
      opening.catch(forget);
      return opening;
    },
    askToPersist(): void {
      if (!hasAsked) navigator.storage?.persist?.().catch(() => {});
      hasAsked = true;
    },
  });
}
