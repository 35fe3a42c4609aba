// The way in to business calendars.

import type { Engine } from "../../engine/engine.ts";
import { OBJECT } from "../../engine/types/data-type.ts";
import type { Schedule } from "../../time/business/schedule.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { ask, scheduleBehind } from "./calendar-objects.ts";
import { registryOf } from "./registry.ts";

export { registryOf };

function orFail<Result>(site: Site, find: () => Result): Result {
  try {
    return find();
  } catch (error) {
    return site.fail((error as Error).message, error);
  }
}

export function calendarOf(name: Expression | undefined, site: Site): Expression {
  const registry = registryOf(site.context.engine);
  if (name !== undefined && !name.constant)
    return perDistinct(OBJECT, [name], (text: string) => registry.find(text).calendar, site);
  const text = name && site.context.wasm.pool.text(name.constant as PoolCode);
  const { calendar } = orFail(site, () => (text === undefined ? registry.findDefault() : registry.find(text)));
  return site.constant(OBJECT, calendar);
}

export function askDefault(name: string, args: readonly Expression[], site: Site): Expression {
  const { schedule } = orFail(site, () => registryOf(site.context.engine).findDefault());
  return ask(schedule, name, args, site);
}

/** Takes a calendar, or its name. */
export function scheduleFor(engine: Engine, calendar: unknown): Schedule {
  return scheduleBehind(calendar) ?? registryOf(engine).find(calendar).schedule;
}
