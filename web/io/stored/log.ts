// One reader's and writer's place in a stored table's segments. Its methods must not overlap.

import type { Engine } from "../../engine/engine.ts";
import { MOST_DROPPED } from "../../store/table-limits.ts";
import { type Chain, type ChainReader, LogFault, type News, newsIn } from "./chain.ts";
import { countExpired, isHeldUp, planCompaction, type Summary, spanOf } from "./compaction.ts";
import { type Edit, editOf, joined, rowsIn, withoutFirstRows } from "./edit.ts";
import { withReplayed } from "./replay.ts";
import type { Segment } from "./segment.ts";
import { conflictOf, type Shape } from "./shape.ts";

/** More edits than this in one write are joined first. */
const MOST_APART: number = 16;

type Head = Pick<Segment, "table" | "number" | "end" | "shape">;

export class Log {
  /** The state of the store that it has seen. */
  stamp: string = "";
  #head: Head | undefined;
  #segments: Summary[] = [];
  #unneeded: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly name: string,
    private readonly shape: Shape,
    private readonly reader: ChainReader,
  ) {}

  get exists(): boolean {
    return this.#head !== undefined;
  }

  /** What others have written since the last call. `isOpening` holds the script to every stored column. */
  async catchUp(isOpening: boolean): Promise<News> {
    const head = this.#head;
    let chain = await this.reader.read(head?.number ?? 0);
    if (chain.stamp === this.stamp) return { isAfresh: false, edits: [] };
    const isReplaced = head !== undefined && chain.segments.at(-1)?.table !== head.table;
    if (isReplaced) chain = await this.reader.read(0);
    this.#checkShape(chain.segments.at(-1)?.shape, isOpening);
    if (isReplaced) [this.#segments, this.#unneeded] = [[], []];
    this.#take(chain);
    const news = newsIn(chain.segments, isReplaced ? 0 : (head?.end ?? 0));
    return { ...news, isAfresh: news.isAfresh || isReplaced };
  }

  /** False if another writer came first. */
  append(edits: readonly Edit[]): Promise<boolean> {
    const { engine, shape } = this;
    const rows = rowsIn(edits);
    const kept = this.#segments.slice(countExpired(engine, shape, this.#segments, rows));
    return this.#write(kept, edits.length > MOST_APART ? joined(engine.wasm, edits, shape.types) : edits, rows, false);
  }

  /** Writes some segments again as one, if that is due. */
  async compact(): Promise<void> {
    const { engine } = this;
    const isSifted = isHeldUp(engine, this.shape, this.#segments);
    const staying = isSifted ? 0 : planCompaction(this.shape, this.#segments);
    if (staying === undefined) return;
    const kept = this.#segments.slice(0, staying);
    const { stamp, segments } = await this.reader.read(kept.at(-1)?.number ?? 0);
    if (stamp !== this.stamp) return;
    const shape = this.#fullShape;
    const edits = segments.flatMap((segment) => segment.edits);
    if (isSifted || (shape.keys.length > 0 && staying === 0)) {
      const whole = withReplayed(engine, shape, edits, (data) => editOf(data, shape.types));
      await this.#write(kept, [whole], 0, true);
    } else {
      const surplus = staying === 0 ? rowsIn(edits) - (shape.limits.maxRows ?? Infinity) : 0;
      await this.#write(kept, joined(engine.wasm, withoutFirstRows(edits, surplus), shape.types), 0, false);
    }
  }

  get #fullShape(): Shape {
    return { ...this.shape, types: new Map([...this.shape.types, ...(this.#head?.shape.types ?? [])]) };
  }

  #checkShape(stored: Shape | undefined, isOpening: boolean): void {
    const conflict = stored && conflictOf(stored, this.shape, !isOpening);
    if (conflict === undefined) return;
    const name = JSON.stringify(this.name);
    throw new LogFault(
      `The stored table ${name} ${conflict}. Its rows are unchanged. Change the script back, or use another name and copy the rows from readStoredTable(${name}), or delete the table to start afresh.`,
    );
  }

  #take({ stamp, segments, leftovers }: Chain): void {
    const [oldest, newest] = [segments[0], segments.at(-1)];
    const isNeeded = ({ number }: Summary): boolean =>
      number >= (newest?.first ?? 0) && number <= (oldest?.previous ?? 0);
    const taken = segments.map(({ number, bytes, edits }) => ({
      number,
      bytes,
      ...spanOf(this.engine, this.shape, edits),
    }));
    // The writer has dropped the others, unless it was killed first. Then the next run that opens the table does.
    this.#segments = [...this.#segments.filter(isNeeded), ...taken];
    this.#unneeded = [...new Set([...this.#unneeded, ...leftovers])];
    this.#head = newest && { table: newest.table, number: newest.number, end: newest.end, shape: newest.shape };
    this.stamp = stamp;
  }

  /** `kept` is a run of the present segments, and `newRows` counts the rows of the edits that no segment had. */
  async #write(kept: readonly Summary[], edits: readonly Edit[], newRows: number, isWhole: boolean): Promise<boolean> {
    const { table = Math.random().toString(36).slice(2), number: newest = 0, end = 0 } = this.#head ?? {};
    const head = { table, number: newest + 1, end: end + newRows, shape: this.#fullShape };
    const { number } = head;
    const [first, previous] = [kept[0]?.number ?? number, kept.at(-1)?.number ?? 0];
    const content = this.reader.codec.write({ ...head, previous, first, isWhole, edits });
    const summary = { number, bytes: content.size, ...spanOf(this.engine, this.shape, edits) };
    const replaced = this.#segments.flatMap((each) =>
      each.number < first || each.number > previous ? each.number : [],
    );
    const unneeded = [...this.#unneeded, ...replaced];
    const dropped = unneeded.splice(0, MOST_DROPPED);
    const { stamp } = await this.engine.host.store(this.name, {
      verb: "write",
      stamp: this.stamp,
      number,
      content,
      dropped,
    });
    if (stamp === null) return false;
    [this.stamp, this.#head, this.#segments, this.#unneeded] = [stamp, head, [...kept, summary], unneeded];
    return true;
  }
}
