// The ids of a summary's rows as texts, by which a view says what is open, also in a later run.

import { cellText } from "../../api/values/cell-text.ts";
import type { Column } from "../../engine/columns/column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import { CHAR, encodeValue, STRING } from "../../engine/types/data-type.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { typedValue } from "../editing/typed-value.ts";
import { clip, LIMITS } from "../limits.ts";

/** The page is a few viewports behind at most. */
const REMEMBERED_ROWS: number = 4_000;

type Values = readonly unknown[];

function parse(id: string, parts: readonly Column[], pool: ValuePool): Values | undefined {
  try {
    const texts: (string | null)[] = JSON.parse(id);
    if (texts.length !== parts.length) return undefined;
    return parts.map(({ type }, part) => {
      const text = texts[part] ?? null;
      const value = text === null || type === STRING || type === CHAR ? text : typedValue("", type, text, "UTC", pool);
      encodeValue(type, value, pool);
      return value;
    });
  } catch {
    // It is of a summary with other keys, or of a type that has no text to read.
    return undefined;
  }
}

/** It remembers the ids that it has given, since not every value can be read back from its text. */
export class RowIds {
  readonly #given: Map<string, Values> = new Map();
  #toggled: ReadonlyMap<string, Values> = new Map();
  #types: string = "";

  textsOf(parts: readonly Column[], rows: Rows): string[] {
    const lists = parts.map((part) => readValues(part, rows, false));
    const ids = Array.from({ length: rows.size }, (_, row) => {
      const values = lists.map((list) => list[row]);
      const texts = parts.map(({ type }, part) => (values[part] === null ? null : cellText(type, values[part])));
      const id = clip(JSON.stringify(texts), LIMITS.cellText);
      this.#given.delete(id);
      this.#given.set(id, values);
      return id;
    });
    for (const id of this.#given.keys()) {
      if (this.#given.size <= REMEMBERED_ROWS) break;
      this.#given.delete(id);
    }
    return ids;
  }

  valuesFor(parts: readonly Column[], id: string, pool: ValuePool): Values | undefined {
    return this.#toggled.get(id) ?? this.#given.get(id) ?? parse(id, parts, pool);
  }

  /** Without those that mean nothing for these parts. */
  valuesOf(parts: readonly Column[], ids: readonly string[], pool: ValuePool): Values[] {
    const types = parts.map(({ type }) => type.name).join();
    if (types !== this.#types) {
      this.#given.clear();
      this.#toggled = new Map();
      this.#types = types;
    }
    const found = ids.flatMap((id) => {
      const values = this.valuesFor(parts, id, pool);
      return values === undefined ? [] : [[id, values] as const];
    });
    this.#toggled = new Map(found);
    return found.map(([, values]) => values);
  }
}
