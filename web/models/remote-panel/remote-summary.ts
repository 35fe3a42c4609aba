// A panel's grouping. The server totals the levels that show, and the local code for summaries opens and arranges them.

import { emptyTwinOf } from "../../api/remote/apply-operation.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import type { CallbackScope } from "../../api/scopes/referents.ts";
import type { Summary } from "../../api/summary/summaries.ts";
import type { Table } from "../../api/table/table.ts";
import type { Engine } from "../../engine/engine.ts";
import type { OpenRows } from "../query/summary-view.ts";
import type { QueryProblem, TableQuery } from "../query/table-query.ts";
import { type Summarised, SummaryQuery } from "../summary/summary-query.ts";
import { type Level, summaryOf } from "./fetched-summary.ts";
import {
  firstGroupsOf,
  levelKeysOf,
  levelOf,
  MOST_GROUPS,
  MOST_SIBLINGS,
  openParents,
  TOO_MANY_GROUPS,
} from "./levels.ts";
import { type Groups, keyOf, type Plan } from "./plan.ts";
import { linkOf, ownScope, type Requests } from "./requests.ts";

/** For each level: its table, null if no group above it is open, or undefined if it has not come. */
type Results = readonly (Table | null | undefined)[];

interface Built {
  readonly key: string;
  readonly results: Results;
  readonly scope: CallbackScope;
  readonly summary: Summary<Table>;
  readonly problems: readonly QueryProblem[];
  /** What was open when it last had every level that shows. */
  open?: OpenRows;
}

/** The filters that the server has applied are not applied again. */
export function localPartOf({ grouping, rowKeys }: Groups, query: TableQuery): TableQuery {
  const ofCells = query.summaryFilters.filter(([name]) => grouping.columns !== null && !rowKeys.includes(name));
  return { ...query, summaryFilters: ofCells };
}

/** Cuts each list of siblings to the limit, and says so if that leaves any out. */
function cut({ keys, table }: Level, problems: QueryProblem[]): Level {
  const above = keys.slice(0, -1);
  const first = above.length === 0 ? table.head(MOST_SIBLINGS) : table.headBy(MOST_SIBLINGS, above);
  if (first.size === table.size) return { keys, table };
  const message = `Only the first ${MOST_SIBLINGS.toLocaleString("en-US")} groups of ${keys.at(-1)} are listed. Sort or filter to see others. The totals cover them all.`;
  problems.push({ column: null, message });
  return { keys, table: first };
}

export class RemoteSummary {
  readonly #local: SummaryQuery = new SummaryQuery();
  /** By the number of keys, the parents that a level was last asked for. Closing one of them needs no query. */
  readonly #asked: Map<number, ReturnType<typeof openParents>> = new Map();
  #built: Built | undefined;

  constructor(private readonly engine: Engine) {}

  /** While a group's own groups are on their way, it stays closed. Before the first have come, there are no rows. */
  follow(requests: Requests, plan: Plan, groups: Groups, query: TableQuery): Summarised {
    const key = JSON.stringify([groups.grouping, keyOf(groups.grouping.columns === null ? plan.sorted : plan.flat)]);
    if (key !== this.#built?.key) this.release();
    const fetched = levelKeysOf(groups).map((keys) => this.#want(requests, key, plan.flat.table, groups, keys, query));
    const isWhole = !fetched.includes(undefined);
    let built = this.#built;
    if (built === undefined || (isWhole && fetched.some((table, at) => table !== built?.results[at])))
      built = this.#build(key, plan.flat.table, groups, isWhole ? fetched : []);
    if (isWhole) built.open = query.open;
    const shown = this.#local.showGrouped(built.summary, {
      ...localPartOf(groups, query),
      open: built.open ?? query.open,
    });
    return { ...shown, problems: [...built.problems, ...shown.problems] };
  }

  release(): void {
    this.#asked.clear();
    this.#releaseTables();
  }

  #releaseTables(): void {
    this.#local.release();
    this.#built?.scope.release();
    this.#built = undefined;
  }

  #want(
    requests: Requests,
    key: string,
    passing: RemoteTable,
    groups: Groups,
    keys: readonly string[],
    { open, summarySorts }: TableQuery,
  ): Results[number] {
    const wish = { subject: "The groups", maxRows: MOST_GROUPS, tooMany: TOO_MANY_GROUPS };
    if (groups.grouping.columns !== null)
      return requests.want(`cells ${keys} ${key}`, { ...wish, table: () => levelOf(groups, passing, keys) });
    const needed = openParents(groups, open, keys.length);
    if (needed?.length === 0) return null;
    const keyFor = (parents: unknown): string => `level ${keys} ${JSON.stringify(parents)} ${key}`;
    const asked = this.#asked.get(keys.length);
    const known = new Set(asked?.map((path) => JSON.stringify(path)));
    const isCovered = asked === null || needed?.every((path) => known.has(JSON.stringify(path)));
    const parents = asked !== undefined && isCovered && requests.hasResult(keyFor(asked)) ? asked : needed;
    this.#asked.set(keys.length, parents);
    const table = (): RemoteTable => firstGroupsOf(levelOf(groups, passing, keys, parents), keys, summarySorts);
    return requests.want(keyFor(parents), { ...wish, table });
  }

  #build(key: string, deepest: RemoteTable, groups: Groups, results: Results): Built {
    this.#releaseTables();
    const [scope, problems] = [ownScope(this.engine), [] as QueryProblem[]];
    try {
      const summary = scope.run(() => {
        const none = emptyTwinOf(this.engine, linkOf(deepest).relation);
        const levels = levelKeysOf(groups).map((keys, at) => ({ keys, table: results[at] ?? none }));
        return summaryOf(groups, groups.grouping.columns === null ? levels.map((each) => cut(each, problems)) : levels);
      });
      this.#built = { key, results, scope, summary, problems };
      return this.#built;
    } catch (error) {
      scope.release();
      throw error;
    }
  }
}
