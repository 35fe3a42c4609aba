// JSON has types of its own, so a string stays one. These notes are for strings that are plainly something else.

import type { Column } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { Seen } from "../../wasm/json/json-scanner.ts";
import { textOfUnits } from "../../wasm/pool/value-pool.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import { type Advice, advise } from "../reading/read-report.ts";

const SAMPLED_ROWS = 40;
const LONGEST_SAMPLE = 60;
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const DAY = [
  String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d`,
  String.raw`\d\d?[- ]${MONTH}[- ]\d{2,4}|${MONTH} \d\d?,? \d{4}`,
].join("|");
const DATE = new RegExp(String.raw`^(${DAY})([T ]\d\d?:\d\d\S*( [AP]M)?)?$`, "i");

export interface TextColumn {
  readonly name: string;
  readonly column: Column;
  /** The kinds of value that it has in the whole file. */
  readonly seen: number;
}

type Sampled = TextColumn & { readonly texts: readonly string[] };

function sampled(wasm: Wasm, source: TextColumn, size: number): Sampled {
  const startOf = (code: number): string =>
    textOfUnits(
      (wasm.pool.cells(code as PoolCode, Storage.Char) as unknown as Uint16Array).subarray(0, LONGEST_SAMPLE),
    );
  const texts = wasm.scratch.scoped(() => {
    const codes = source.column.read(Batch.range(wasm, 0, Math.min(size, SAMPLED_ROWS)), false).cells();
    return Array.from(codes).flatMap((code) => (code === 0 ? [] : startOf(code as number)));
  });
  return { ...source, texts: texts.filter((text) => text !== "") };
}

function retyping(columns: readonly Sampled[], what: string, typeOf: (column: Sampled) => string): Advice[] {
  const [first] = columns;
  if (first === undefined) return [];
  const types = Object.fromEntries(columns.map((column) => [column.name, typeOf(column)]));
  const zone = Object.values(types).includes("Instant") ? " The option timeZone gives their zone." : "";
  return [
    advise`Its column ${first.name} has ${what} in quotes, such as ${describeValue(first.texts[0])}, which stay text. To convert them, pass ${{ types }}.${zone}`,
  ];
}

function mixedNotes({ name, seen, texts }: Sampled): Advice[] {
  const strays = [...new Set(texts.filter((text) => !NUMBER.test(text)))];
  const isMixed = (seen & (Seen.Int | Seen.Long | Seen.Double)) !== 0 && (seen & Seen.Text) !== 0;
  if (!isMixed || strays.length > 1 || texts.filter((text) => text === strays[0]).length > texts.length / 2) return [];
  const choice = { types: { [name]: "double" }, ...(strays.length > 0 && { nulls: strays }) };
  return [advise`Its column ${name} is text, because it has strings among its numbers. For numbers, pass ${choice}.`];
}

export function textNotes(wasm: Wasm, columns: readonly TextColumn[], size: number): Advice[] {
  const filled = columns.map((column) => sampled(wasm, column, size)).filter(({ texts }) => texts.length > 0);
  const matching = (pattern: RegExp): Sampled[] =>
    filled.filter(
      ({ seen, texts }) =>
        (seen & (Seen.Int | Seen.Long | Seen.Double)) === 0 && texts.every((text) => pattern.test(text)),
    );
  const has =
    (mark: string) =>
    (column: Sampled): boolean =>
      column.texts.some((text) => text.includes(mark));
  return [
    // Whole numbers in quotes are mostly identifiers.
    ...retyping(matching(NUMBER).filter(has(".")), "numbers", () => "double"),
    ...retyping(matching(DATE), "dates", (column) => (has(":")(column) ? "Instant" : "LocalDate")),
    ...filled.flatMap(mixedNotes).slice(0, 3),
  ];
}
