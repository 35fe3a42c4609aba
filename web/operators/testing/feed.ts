// A source table with a random history, and a plain array that follows it.

import { sortRows } from "./model.ts";

export const FEED_TYPES = { Id: "int", Sym: "String", Key: "int", X: "double", N: "long" };

/** Each shape reaches operators with another kind of row set and update. */
export const SHAPES = ["static", "appendOnly", "keyed", "sorted", "filtered", "sparse", "window"];

const SYMBOLS = [
  null,
  "",
  "a",
  "B",
  "ab",
  "é",
  "\u{1F600}",
  "\uFFFD",
  "a long name with a shared start 1",
  "a long name with a shared start 2",
];
const ODD_DOUBLES = [null, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0, -0];

/** The doubles are multiples of 1/4, so that a naive sum of them is exact. */
const tameValues = (random) => ({ double: () => (random.below(801) - 400) / 4, long: () => random.below(101) - 50 });

export class Feed {
  constructor(
    rig,
    random,
    shape,
    scale,
    initialRows = random.chance(0.2) ? 0 : random.below(scale * 2),
    values = tameValues(random),
  ) {
    this.values = values;
    this.random = random;
    this.shape = shape;
    this.scale = scale;
    this.nextId = 0;
    this.isAppendOnly = ["static", "appendOnly", "sparse"].includes(shape);
    this.isKeyed = !this.isAppendOnly && shape !== "window";
    this.stored = new Map(this.freshRows(initialRows).map((row) => [row.Id, row]));
    const initial = rig.newTable([...this.stored.values()], { types: FEED_TYPES });
    this.input = shape === "static" ? initial : rig.inputTable(initial, { keyCols: this.isKeyed ? "Id" : [] });
    this.table = this.input;
    if (shape === "sorted") this.table = this.input.sort("Key");
    if (shape === "filtered") this.table = this.input.where("N > -20");
    if (shape === "sparse") this.table = this.input.where("Id % 5 == 0");
    if (shape === "window") this.table = this.input.tail(scale);
  }

  get rows() {
    const rows = [...this.stored.values()];
    if (this.shape === "sorted") return sortRows(rows, ["Key"]);
    if (this.shape === "filtered") return rows.filter((row) => row.N !== null && row.N > -20);
    if (this.shape === "sparse") return rows.filter((row) => row.Id % 5 === 0);
    return this.shape === "window" ? rows.slice(-this.scale) : rows;
  }

  /** Makes the edits of one cycle. */
  step() {
    const { random, stored } = this;
    if (this.shape === "static") return;
    const deleted = new Set();
    for (let edits = random.below(4); edits > 0; edits--) {
      const share = random.pick([0.01, 0.1, 0.5, 0.9, 1]);
      const some = () => [...stored.values()].filter(() => random.chance(share));
      const action = this.isKeyed ? random.pick(["add", "add", "modify", "modify", "delete"]) : "add";
      if (action === "delete") {
        const keys = some().map(({ Id }) => ({ Id }));
        this.input.delete(keys);
        for (const { Id } of keys) deleted.add(Id);
        continue;
      }
      const changed = random.pick(["Sym", "Key", "X", "N"]);
      const rows =
        action === "add"
          ? this.freshRows(Math.ceil(this.scale * share))
          : some().map((row) => ({ ...row, [changed]: this.randomRow(0)[changed] }));
      this.input.add(rows);
      for (const row of rows) {
        stored.set(row.Id, row);
        deleted.delete(row.Id);
      }
    }
    for (const id of deleted) stored.delete(id);
  }

  freshRows(count) {
    return Array.from({ length: count }, () => this.randomRow(this.nextId++));
  }

  randomRow(Id) {
    const { random, scale, values } = this;
    const isOdd = () => random.chance(scale > 100 ? 0.002 : 0.1);
    return {
      Id,
      Sym: random.chance(0.1) ? `s${random.below(scale)}` : random.pick(SYMBOLS),
      Key: random.chance(0.05) ? null : random.below(Math.ceil(scale / 3)) - 2,
      X: isOdd() ? random.pick(ODD_DOUBLES) : values.double(),
      N: random.chance(0.1) ? null : values.long(),
    };
  }
}
