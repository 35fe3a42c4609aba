// What differs between versions of the server, and the refusal of what none can do.

import { text } from "./literals.ts";
import { call, Sql } from "./sql.ts";

export interface Dialect {
  readonly version: string;
  /** Before version 22. It gets the SQL that 18.16 takes. */
  readonly isLegacy: boolean;
  /** Before version 25, a letter keeps its case if the other has more or fewer bytes. */
  readonly mapsAllCases: boolean;
}

export function dialectOf(version: string): Dialect {
  const major = Number.parseInt(version, 10);
  return { version, isLegacy: major < 22, mapsAllCases: major >= 25 };
}

/** 0, unless some row meets the condition, which is never null. Then the query fails. */
export function failingWhere(condition: Sql, problem: string, { isLegacy }: Dialect): Sql {
  return new Sql(call("throwIf", condition, ...(isLegacy ? [] : [text(problem)])).parts, { problem });
}

/** `subject` starts the sentence. */
export function refusalOf(subject: string, { version }: Partial<Dialect> = {}): string {
  const place = version === undefined ? "ClickHouse" : `ClickHouse ${version}, which is too old for it`;
  return `${subject} cannot run on ${place}. Fetch first, and do it on the result: (await table.fetch()). If that is too large, write this step in SQL, with db.query.`;
}
