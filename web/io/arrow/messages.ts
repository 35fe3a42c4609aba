// The messages of an Arrow stream or file. The numbers of fields are those of the format's Message.fbs and File.fbs.

import { DamageError, ensure, isWithin } from "../../wasm/columnar/damage.ts";
import type { FileWindow } from "../columnar/file-window.ts";
import { FlatTable } from "./flat-table.ts";

const MAGIC = "ARROW1";
const CONTINUATION = -1;
const BLOCK_BYTES = 24;
const KINDS = [undefined, "schema", "dictionary", "records"] as const;

export interface Message {
  readonly kind: "schema" | "dictionary" | "records";
  readonly header: FlatTable;
  /** Where in the file its body starts and ends. */
  readonly start: number;
  readonly end: number;
}

export interface Container {
  readonly schema: FlatTable;
  /** The batches, with each dictionary before the records that use it. */
  messages(): AsyncGenerator<Message>;
}

/** Undefined for the mark that ends a stream. */
async function readMessage(file: FileWindow, position: number): Promise<Message | undefined> {
  // Before 2019 the length came first.
  const lengthAt = (await file.int32At(position)) === CONTINUATION ? position + 4 : position;
  const length = await file.int32At(lengthAt);
  if (length === 0) return undefined;
  const message = FlatTable.root(await file.read(lengthAt + 4, length));
  const kind = KINDS[message.integer(1, 1)];
  const header = message.table(2);
  ensure(kind && header, "a message is of an unknown kind");
  const start = lengthAt + 4 + length;
  const size = message.integer(3, 8);
  ensure(isWithin(start, size, file.size), "a batch of rows lies past the end of the file");
  return { kind, header, start, end: start + size };
}

async function openFile(file: FileWindow): Promise<Container> {
  ensure(await file.hasAt(file.size - MAGIC.length, MAGIC), "its footer is missing");
  const end = file.size - MAGIC.length - 4;
  const length = await file.int32At(end);
  const footer = FlatTable.root(await file.read(end - length, length));
  const schema = footer.table(1);
  ensure(schema, "it has no schema");
  const positions = [...footer.longs(2, BLOCK_BYTES), ...footer.longs(3, BLOCK_BYTES)];
  return {
    schema,
    async *messages(): AsyncGenerator<Message> {
      for (const position of positions) {
        const message = await readMessage(file, position);
        ensure(message, "a batch of rows is missing");
        yield message;
      }
    },
  };
}

async function openStream(file: FileWindow): Promise<Container> {
  const isMarked = await file.hasAt(0, "\xff\xff\xff\xff");
  const first = await readMessage(file, 0).catch((error: unknown) => {
    if (isMarked || !(error instanceof DamageError)) throw error;
  });
  if (first?.kind !== "schema")
    throw new Error("It is not an Arrow file or stream. For text, use readCsv or readJson.");
  return {
    schema: first.header,
    async *messages(): AsyncGenerator<Message> {
      // The format lets a stream end without its mark, after any batch of records.
      for (let message = first; message.end < file.size || message.kind !== "records"; ) {
        const next = await readMessage(file, message.end);
        if (next === undefined) return;
        message = next;
        yield message;
      }
    },
  };
}

export async function openContainer(file: FileWindow): Promise<Container> {
  if (file.size === 0) throw new Error("It is empty.");
  if (await file.hasAt(0, "FEA1"))
    throw new Error("It is a Feather file of version 1. Save it as version 2, which is Arrow.");
  return (await file.hasAt(0, MAGIC)) ? openFile(file) : openStream(file);
}
