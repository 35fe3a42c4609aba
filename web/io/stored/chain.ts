// From what a store has, to the segments that make up a table, and to their edits.

import xxhash from "xxhash-wasm";
import type { Engine } from "../../engine/engine.ts";
import type { KeptSegment } from "../../store/table-store.ts";
import { type Edit, rowsIn, withoutFirstRows } from "./edit.ts";
import { type Segment, SegmentCodec } from "./segment.ts";

/** Trying again would not help. */
export class LogFault extends Error {}

export interface SizedSegment extends Segment {
  readonly bytes: number;
}

export interface Chain {
  readonly stamp: string;
  /** Oldest first. */
  readonly segments: readonly SizedSegment[];
  /** The numbers of those that the store has and the table does not need. */
  readonly leftovers: readonly number[];
}

export interface News {
  /** Whether the edits replace all rows. */
  readonly isAfresh: boolean;
  readonly edits: readonly Edit[];
}

/** What is new to a reader that has had the edits up to `position`. */
export function newsIn(segments: readonly Segment[], position: number): News {
  let [isAfresh, reached] = [false, position];
  let edits: Edit[][] = [];
  for (const { end, isWhole, edits: own } of segments) {
    if (end <= reached) continue;
    if (isWhole) [isAfresh, edits] = [true, []];
    edits.push(withoutFirstRows(own, isWhole ? 0 : reached - (end - rowsIn(own))));
    reached = end;
  }
  return { isAfresh, edits: edits.flat() };
}

let hashes: ReturnType<typeof xxhash> | undefined;

export class ChainReader {
  private constructor(
    private readonly engine: Engine,
    private readonly name: string,
    readonly codec: SegmentCodec,
  ) {}

  static async create(engine: Engine, name: string): Promise<ChainReader> {
    hashes ??= xxhash();
    return new ChainReader(engine, name, new SegmentCodec(engine.wasm, await hashes));
  }

  /** The table's segments that are numbered above `after`. With `onDamage`, those that can be read. */
  async read(after: number, onDamage?: (sentence: string) => void): Promise<Chain> {
    const { stamp, segments: kept = [] } = await this.engine.host.store(this.name, { verb: "read", after });
    const unread = new Map(kept.map((segment) => [segment.number, { ...segment, bytes: bytesOf(segment) }]));
    const report = (sentence: string): void => {
      if (onDamage === undefined) throw this.faultOf(sentence);
      onDamage(sentence);
    };
    const segments: SizedSegment[] = [];
    let first: number | undefined;
    let [wanted, namer] = [kept.at(-1)?.number ?? 0, ""];
    while (wanted > after && wanted >= (first ?? 0)) {
      const found = unread.get(wanted);
      const segment = found && this.decode(found, await found.bytes, report);
      if (found === undefined) report(`Its segment ${wanted}, which comes before ${namer}, is missing.`);
      unread.delete(wanted);
      if (segment !== undefined) segments.push(segment);
      first ??= segment?.first;
      namer = found?.place ?? namer;
      wanted = segment?.previous ?? kept.findLast(({ number }) => number < wanted)?.number ?? 0;
    }
    return { stamp: stamp ?? "", segments: segments.reverse(), leftovers: [...unread.keys()] };
  }

  private decode(
    { number, place }: KeptSegment,
    bytes: Uint8Array | Error,
    report: (sentence: string) => void,
  ): SizedSegment | undefined {
    try {
      if (bytes instanceof Error) throw new Error(`it cannot be read (${bytes.name})`);
      return { ...this.codec.read(bytes, number), bytes: bytes.length };
    } catch (error) {
      report(`Its ${place.startsWith("segment") ? "" : "segment "}${place} is damaged: ${(error as Error).message}.`);
      return undefined;
    }
  }

  private faultOf(sentence: string): LogFault {
    const name = JSON.stringify(this.name);
    return new LogFault(
      `The stored table ${name} cannot be read. ${sentence} Nothing was changed. Put back a copy, or get the rest of its rows with readStoredTable(${name}, { skipDamaged: true }).`,
    );
  }
}

async function bytesOf({ content }: KeptSegment): Promise<Uint8Array | Error> {
  if (!(content instanceof Blob)) return content;
  return content.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    (error: Error) => error,
  );
}
