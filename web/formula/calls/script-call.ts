// A built-in function as a script calls it: its entry is planned, and run on one row.

import type { Engine } from "../../engine/engine.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import type { FormulaValue } from "../../engine/scopes/guest-value.ts";
import {
  type DataType,
  DURATION,
  decodeCell,
  PERIOD,
  STRING,
  TIME_TYPES,
  ZONE_ID,
} from "../../engine/types/data-type.ts";
import { typeOfValue } from "../../engine/types/infer-type.ts";
import { ZoneId } from "../../time/zone.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { type Expression, widensTo } from "../expression.ts";
import type { LibraryFunction, Overload } from "../library/definition.ts";
import { Site } from "../site.ts";
import { variableOf } from "../variable.ts";
import { closestOverload, describeMismatch } from "./overload-resolution.ts";

/** There is no query string for an error to point into. */
class ScriptSite extends Site {
  override fail(problem: string, cause?: unknown): never {
    throw new Error(problem, cause === undefined ? undefined : { cause });
  }
}

/** Whether a script may give the value for a parameter of another type: text for any time, and days for a Duration. */
function standsFor(value: unknown, param: DataType): boolean {
  const type = typeOfValue(value, "integer");
  return type === STRING ? TIME_TYPES.includes(param) : type === PERIOD && param === DURATION;
}

/** Plans the first overload whose parameters the values can be read as. */
function planLeniently(
  { name, overloads }: LibraryFunction,
  values: unknown[],
  args: Expression[],
  site: Site,
): Expression {
  const fits = ({ params }: Overload): boolean =>
    params.length === args.length &&
    args.every((arg, index) => {
      const param = params[index] as DataType;
      return arg.withType !== undefined || widensTo(arg.type, param) || standsFor(values[index], param);
    });
  const problems = new Set<string>();
  for (const overload of overloads.filter(fits)) {
    try {
      const read = overload.params.map((param, index) => site.constant(param, values[index]));
      return overload.plan(read, site);
    } catch (error) {
      problems.add((error as Error).message);
    }
  }
  return site.fail([...problems].join("\n") || describeMismatch(name, overloads, args));
}

/** Evaluates what `plan` makes of some values. Call it inside `engine.call`. */
export function onOneRow(
  engine: Engine,
  values: unknown[],
  plan: (args: Expression[], site: Site) => Expression,
): FormulaValue {
  const { wasm } = engine;
  const context = new OperatorContext(engine, false);
  try {
    const site = new ScriptSite(context, "", 0);
    const expression = plan(
      values.map((value) => variableOf(value, site)),
      site,
    );
    const { type } = expression;
    const cell = wasm.scratch.scoped(() => expression.read(Batch.range(wasm, 0, 1), false).at(0));
    const result = decodeCell(type, cell, wasm.pool);
    return { type, value: type === ZONE_ID && result !== null ? new ZoneId(result as string) : result };
  } finally {
    context.dispose();
  }
}

/** It takes what it takes in a formula, and also the text of any time or zone. */
export function callFromScript(engine: Engine, entry: LibraryFunction, values: unknown[]): unknown {
  // A younger overload comes last, so that it takes no call from one that reads the values leniently.
  const oldest = entry.overloads.filter((overload) => !overload.yieldsToScript);
  const plan = (args: Expression[], site: Site): Expression =>
    closestOverload(oldest, args)?.(site) ?? planLeniently(entry, values, args, site);
  return engine.call(() => onOneRow(engine, values, plan).value);
}
