import type { Engine } from "../../engine/engine.ts";
import { checkAllowed } from "../../engine/scopes/execution-context.ts";
import { QueryScope } from "../../engine/scopes/query-scope.ts";
import { isList } from "../../engine/types/data-type.ts";
import type { ColumnarOptions } from "../../io/columnar/options.ts";
import type { ParquetRequest } from "../../io/parquet/filter/row-filter.ts";
import { type ParsedFilter, parseFilters } from "../../operators/conditions/filter-spec.ts";
import type { OneOrMany } from "../arguments/arguments.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";

export interface ParquetOptions extends ColumnarOptions {
  /** The rows to keep, as `where` takes them. It may name columns that `columns` leaves out. The default is every row. */
  filter?: OneOrMany<FilterLike>;
}

function wordsIn(conditions: readonly ParsedFilter[]): Set<string> {
  const words = new Set<string>();
  const pending = new Set(conditions);
  for (const filter of pending) {
    if ("syntax" in filter) for (const [word] of filter.text.matchAll(/[\p{L}\p{M}\p{N}_$]+/gu)) words.add(word);
    else for (const part of filter.filters) pending.add(part);
  }
  return words;
}

/** The script goes on while the file is read, so this copies what its filter sees, with the lists that it names. */
export function parquetRequestOf(engine: Engine, options: ParquetOptions): ParquetRequest {
  const given = options?.filter;
  if (given === undefined) return options as ColumnarOptions;
  const { ambient } = engine;
  checkAllowed(ambient.context, "where");
  const conditions = parseFilters(filtersOf([given]));
  const words = wordsIn(conditions);
  const variables = engine.scope.frozen();
  const lists = new Map<string, unknown>();
  for (const word of words) {
    const value = variables.held(word);
    if (value instanceof Set) lists.set(word, new Set(value));
    else if (isList(value)) lists.set(word, (value as unknown[]).slice());
  }
  const called = ambient.withContext({ ...ambient.context, scope: new QueryScope(lists, variables.note, variables) });
  const callSite = new Error();
  const asCalled = <Result>(body: () => Result): Result => engine.within(called, () => engine.call(body, callSite));
  return { ...options, filter: conditions.length > 0 ? { conditions, words, asCalled } : undefined };
}
