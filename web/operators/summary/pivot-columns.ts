// The columns of a pivot, which come and go with their keys.

import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Make } from "../parts/assembly.ts";
import { checked } from "../parts/checked.ts";
import { type ColumnKey, checkColumnKeyCount, readColumnKeys, type TextOf } from "../reshape/column-keys.ts";
import { TransposedNames } from "../reshape/transposed-names.ts";

const TOTAL = "Total";

/** A subtotal has only the first of the keys' values, and the total none. */
export interface PivotColumn extends ColumnKey {
  readonly name: string;
  readonly label: string;
  /** The output of the aggregations that it shows. */
  readonly output: string;
  readonly isSubtotal: boolean;
}

const MOST_SPARE_NAMES = 10_000;

interface Naming {
  readonly columnNames: readonly string[];
  readonly outputs: readonly string[];
  readonly hasTotals: boolean;
  /** Whether a name starts with its output's. */
  readonly isPrefixed: boolean;
  readonly textOf: TextOf;
  readonly names: PivotNames;
}

/** Values such as "A+" and "A-" make one name. Whichever had it first keeps it, since sorts and filters go by names. */
export class PivotNames {
  private readonly given = new Map<string, string>();
  /** Also those whose key is gone or filtered out, which a sort or a filter may still name. */
  readonly columns = new Map<string, PivotColumn>();
  private names: TransposedNames;

  constructor(private readonly keyNames: readonly string[]) {
    this.names = new TransposedNames(keyNames, false);
  }

  /** Keys may come and go for ever, so at some point all the names are given afresh. */
  makeRoom(count: number): void {
    if (this.given.size <= 4 * count + MOST_SPARE_NAMES) return;
    this.given.clear();
    this.columns.clear();
    this.names = new TransposedNames(this.keyNames, false);
  }

  of(
    { values, texts, output }: Omit<PivotColumn, "name" | "label">,
    parts: readonly string[],
    isPrefixed: boolean,
  ): string {
    const key = JSON.stringify([output, texts.map((text, part) => (values[part] === null ? null : text))]);
    const name = this.given.get(key) ?? this.names.next(parts, isPrefixed ? output : undefined);
    this.given.set(key, name);
    return name;
  }
}

/** Each full key, and after the last of those that share their first values, that subtotal. */
function withSubtotals(keys: readonly ColumnKey[]): ColumnKey[] {
  return keys.flatMap((key, index) => {
    const next = keys[index + 1]?.texts;
    const shared = next === undefined ? 0 : key.texts.findIndex((text, part) => text !== next[part]);
    const lengths = key.texts.map((_, part) => key.texts.length - part).filter((length) => length > shared);
    return lengths.map((length) => ({ values: key.values.slice(0, length), texts: key.texts.slice(0, length) }));
  });
}

function columnsOf(
  keys: readonly ColumnKey[],
  { columnNames, outputs, hasTotals, isPrefixed, names }: Naming,
): PivotColumn[] {
  const total = hasTotals || columnNames.length === 0 ? [{ values: [], texts: [] }] : [];
  const all = [...(hasTotals ? withSubtotals(keys) : keys), ...total].flatMap((key) =>
    outputs.map((output) => ({
      ...key,
      output,
      isSubtotal: key.texts.length > 0 && key.texts.length < columnNames.length,
    })),
  );
  // No value takes the total's name, and no subtotal, which a snapshot leaves out, takes a value's.
  const turnOf = ({ texts, isSubtotal }: (typeof all)[number]): number => (isSubtotal ? 2 : Math.sign(texts.length));
  const named = new Map<unknown, PivotColumn>();
  names.makeRoom(all.length);
  for (const column of all.toSorted((one, other) => turnOf(one) - turnOf(other))) {
    const { texts, output, isSubtotal } = column;
    const parts = isSubtotal || texts.length === 0 ? [...texts, TOTAL] : texts;
    const label = [...parts, ...(outputs.length > 1 ? [output] : [])].join(" · ");
    const whole = { ...column, label, name: names.of(column, parts, isPrefixed) };
    named.set(column, whole);
    names.columns.set(whole.name, whole);
  }
  return all.map((column) => named.get(column) as PivotColumn);
}

export class PivotColumns {
  /** A row for each full key, in order. It fails if there are too many. */
  readonly keys: TableNode;
  private known: { readonly version: number; readonly list: readonly PivotColumn[] } | undefined;

  constructor(
    make: Make,
    keys: TableNode,
    private readonly naming: Naming,
  ) {
    this.keys = make(keys, () => checked(keys, () => checkColumnKeyCount(keys.rows.size, naming.columnNames)));
  }

  get list(): readonly PivotColumn[] {
    const { keys, naming } = this;
    if (this.known?.version !== keys.version) {
      const found = naming.columnNames.length === 0 ? [] : readColumnKeys(keys, naming.columnNames, naming.textOf);
      this.known = { version: keys.version, list: columnsOf(found, naming) };
    }
    return this.known.list;
  }
}
