// The names of columns that stand for values, as in `keyedTranspose` and a pivot.

import { isColumnName } from "../../engine/columns/column-name.ts";

const PREFIX = "column_";

/** Gives each its name in turn, since a repeat gets a number. */
export class TransposedNames {
  private readonly taken: Set<string>;
  /** The number that a repeat of each name tries first. */
  private readonly repeats = new Map<string, number>();

  /** Unless it `isStrict`, a name is made up where none would come out, and a clash with a key is a repeat. */
  constructor(
    private readonly keyNames: readonly string[],
    private readonly isStrict: boolean,
  ) {
    this.taken = new Set(keyNames);
  }

  /** `texts` are those of the values, and `output` is given if there are several aggregations. */
  next(texts: readonly string[], output: string | undefined): string {
    const joined = [...(output === undefined ? [] : [output]), ...texts].join("_");
    const isWord = /^[a-z]+$/.test(joined) && !isColumnName(joined);
    const kept = (isWord ? PREFIX + joined : joined).replace(/[^\w$]/g, "");
    if (this.isStrict && kept === "")
      throw new Error(`The value "${joined}" has no letter or digit to name a column by.`);
    const stem = isColumnName(kept) ? kept : PREFIX + kept;
    if (this.isStrict && this.keyNames.includes(stem)) {
      throw new Error(`The value "${joined}" would name a column "${stem}", which is a key of the rows.`);
    }
    let [name, number] = [stem, this.repeats.get(stem) ?? 2];
    while (this.taken.has(name)) name = `${stem}${number++}`;
    this.repeats.set(stem, number);
    this.taken.add(name);
    return name;
  }
}
