// The layouts that need a survey of their own: rows that are arrays, and objects whose keys name rows.

import { type JsonPlace, Seen, Spread } from "../../wasm/json/json-scanner.ts";
import type { JsonDocument, Steps } from "./document.ts";
import { type Field, type Layout, membersOf, rowLayout } from "./plain-layouts.ts";

export const INDEX = "Index";
const TEXTS: number = Seen.Text | Seen.DateText | Seen.InstantText | Seen.WallText | Seen.NonFiniteText;

/** Rows that are arrays of cells. */
export interface Arrays {
  readonly place: JsonPlace;
  readonly size: number;
  readonly cells: readonly JsonPlace[];
  /** Whether every row has every cell. */
  readonly isEven: boolean;
  /** Whether the first row, which has been set aside, is a string for each cell. */
  readonly mayHaveHeader: boolean;
  /** Whether the others have anything but strings. */
  readonly hasValues: boolean;
}

/** `steps` lead to the rows. */
export async function surveyArrays(document: JsonDocument, steps: Steps, setsFirstAside: boolean): Promise<Arrays> {
  const place = await document.survey(steps, setsFirstAside ? Spread.BelowHeader : Spread.ByPosition);
  const size = Math.max(place.count - Number(setsFirstAside), 0);
  const cells = [...place.members().values()];
  const first = place.element();
  const isWhole = (place.seen & Seen.TooManyKeys) === 0;
  return {
    place,
    size,
    cells,
    isEven: isWhole && cells.every(({ count }) => count === size),
    mayHaveHeader: first.count === cells.length && first.seen !== 0 && (first.seen & ~TEXTS) === 0,
    hasValues: cells.some(({ seen }) => (seen & ~TEXTS) !== 0),
  };
}

export function arraysLayout({ place, size, cells }: Arrays, headings: readonly string[]): Layout {
  membersOf(place);
  const length = Math.max(cells.length, headings.length);
  const fields = Array.from({ length }, (_, index): Field => {
    return { heading: headings[index] ?? "", place: place.member(String.fromCharCode(index)), rows: place };
  });
  return { size, fields, headerRows: place.count - size };
}

function keysField(object: JsonPlace, heading: string): Field {
  const keys = object.member("");
  return { heading, place: keys, rows: keys };
}

function checkObject(place: JsonPlace, orient: string): void {
  if ((place.seen & ~Seen.TooManyKeys) !== Seen.Object)
    throw new Error(`It is no object of objects, as { orient: "${orient}" } says.`);
}

/** An object with a member for each row. */
export async function indexLayout(document: JsonDocument, steps: Steps): Promise<Layout> {
  const object = await document.survey(steps, Spread.KeysAreData);
  checkObject(object, "index");
  const { size, fields } = rowLayout(object.element());
  return { size, fields: [keysField(object, INDEX), ...fields] };
}

/** An object with a member for each column, which has one for each row. */
export async function keyedColumnsLayout(document: JsonDocument, steps: Steps, keepsIndex: boolean): Promise<Layout> {
  const object = await document.survey(steps, Spread.MembersKeyedByData);
  const columns = [...membersOf(object)];
  for (const place of [object, ...columns.map(([, column]) => column)]) checkObject(place, "columns");
  const rowKeys = columns.map(([heading, column]) => keysField(column, heading));
  const fields = columns.map(([heading, column]) => ({ heading, place: column.element(), rows: column.element() }));
  const index = keepsIndex ? rowKeys.slice(0, 1).map((field) => ({ ...field, heading: INDEX })) : [];
  return { size: rowKeys[0]?.rows.count ?? 0, fields: [...index, ...fields], rowKeys };
}
