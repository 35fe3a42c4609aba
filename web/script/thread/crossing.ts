// Which values may go to a thread, and which may come back.

import { ClickHouse } from "../../api/remote/remote-functions.ts";
import { remoteLinkOf } from "../../api/remote/remote-handle.ts";
import { holdingsOf } from "../../api/scopes/referents.ts";
import { isTable } from "../../api/table/table-handle.ts";
import { explainingOverflow, explainOverflow } from "../../engine/errors/stack-overflow.ts";
import { type Parcel, pack } from "../../operators/mirror/parcel.ts";

function packOrExplain(subject: string, value: unknown, refer: (value: unknown) => number | undefined): Parcel {
  try {
    return pack(value, refer);
  } catch (cause) {
    throw new TypeError(`${subject}: ${cause instanceof Error ? explainOverflow(cause).message : String(cause)}`, {
      cause,
    });
  }
}

/** Either would arrive as an empty object. */
function refuseRemote(value: unknown, advice: string): void {
  if (value instanceof ClickHouse || remoteLinkOf(value) !== undefined)
    throw new Error(`a remote table and its server stay in their own thread. ${advice}`);
}

/** A copy that later changes to the arguments do not reach. */
export function packArguments(args: readonly unknown[]): Parcel {
  const parcel = packOrExplain("runInWorker cannot pass an argument", args, (value) => {
    refuseRemote(value, "Call clickHouse inside the function.");
    if (holdingsOf(value) === undefined) return undefined;
    throw new Error("a table stays in its own thread. Make it inside the function, or pass its toColumns().");
  });
  return explainingOverflow(() => structuredClone(parcel));
}

/** The tables, each of them once, and the rest of the result, which refers to them by index. */
export function packResult(result: unknown): { readonly value: Parcel; readonly tables: readonly unknown[] } {
  const tables: unknown[] = [];
  const value = packOrExplain("runInWorker cannot give the function's result", result, (part) => {
    if (isTable(part)) return tables.push(part) - 1;
    refuseRemote(part, "Return the table that fetch(), live() or follow() gives.");
    if (holdingsOf(part) === undefined) return undefined;
    throw new Error(
      "only tables are mirrored, not partitioned tables or listeners. Return a merge() of the partitions.",
    );
  });
  return { value, tables };
}
