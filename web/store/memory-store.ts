import { type KeptSegment, type SegmentWrite, type StoreAnswer, TableStore } from "./table-store.ts";

/** For a runtime that was given nowhere to store. */
export class MemoryStore extends TableStore {
  readonly #tables: Map<string, readonly KeptSegment[]> = new Map();

  protected async stampOf(name: string): Promise<string> {
    return this.#stamp(name);
  }

  protected async read(name: string, after: number): Promise<StoreAnswer> {
    return { stamp: this.#stamp(name), segments: this.#tables.get(name)?.filter(({ number }) => number > after) ?? [] };
  }

  protected async write(name: string, { stamp, number, content, dropped }: SegmentWrite): Promise<string | null> {
    if (stamp !== this.#stamp(name)) return null;
    const kept = this.#tables.get(name)?.filter((segment) => !dropped.includes(segment.number)) ?? [];
    this.#tables.set(name, [...kept, { number, place: `segment ${number}`, content }]);
    return this.#stamp(name);
  }

  #stamp(name: string): string {
    return String(this.#tables.get(name)?.at(-1)?.number ?? "");
  }
}
