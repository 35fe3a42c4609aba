import { ensure, isWithin } from "../../wasm/columnar/damage.ts";
import { viewOf } from "../columnar/file-window.ts";

const UNREADABLE = "its metadata is unreadable";

/**
 * A table of FlatBuffers, in which Arrow keeps its metadata, with fields by their number. Every offset and count is
 * checked: Flechette's reader trusts them, so one damaged byte can make it fill all memory.
 */
export class FlatTable {
  private constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    return new FlatTable(bytes, 0).tableAt(0);
  }

  /** A signed integer or a Boolean of `width` bytes. */
  integer(field: number, width: number, fallback: number = 0): number {
    const place = this.placeOf(field);
    return place === undefined ? fallback : this.integerAt(place, width);
  }

  table(field: number): FlatTable | undefined {
    const place = this.placeOf(field);
    return place === undefined ? undefined : this.tableAt(place);
  }

  text(field: number): string {
    const [start, length] = this.vector(field, 1);
    return new TextDecoder().decode(this.bytes.subarray(start, start + length));
  }

  tables(field: number): FlatTable[] {
    const [start, length] = this.vector(field, 4);
    return Array.from({ length }, (_, index) => this.tableAt(start + index * 4));
  }

  /** The long at `offset` in each of a vector's structs. */
  longs(field: number, structBytes: number, offset: number = 0): number[] {
    const [start, length] = this.vector(field, structBytes);
    return Array.from({ length }, (_, index) => this.integerAt(start + index * structBytes + offset, 8));
  }

  private integerAt(place: number, width: number): number {
    ensure(isWithin(place, width, this.bytes.length), UNREADABLE);
    const view = viewOf(this.bytes);
    if (width === 8) return Number(view.getBigInt64(place, true));
    if (width === 4) return view.getInt32(place, true);
    return width === 2 ? view.getInt16(place, true) : view.getInt8(place);
  }

  private placeOf(field: number): number | undefined {
    const layout = this.start - this.integerAt(this.start, 4);
    const slot = 4 + field * 2;
    const offset = slot < this.integerAt(layout, 2) ? this.integerAt(layout + slot, 2) : 0;
    return offset === 0 ? undefined : this.start + offset;
  }

  /** References only point forward, so they cannot form a loop. */
  private follow(place: number): number {
    const distance = this.integerAt(place, 4);
    ensure(distance > 0, UNREADABLE);
    return place + distance;
  }

  private tableAt(place: number): FlatTable {
    return new FlatTable(this.bytes, this.follow(place));
  }

  private vector(field: number, itemBytes: number): [start: number, length: number] {
    const place = this.placeOf(field);
    if (place === undefined) return [0, 0];
    const start = this.follow(place) + 4;
    const length = this.integerAt(start - 4, 4);
    ensure(isWithin(start, length * itemBytes, this.bytes.length), UNREADABLE);
    return [start, length];
  }
}
