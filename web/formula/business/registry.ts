import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { readCalendarFile } from "../../time/business/calendar-file.ts";
import { type Schedule, scheduleOf } from "../../time/business/schedule.ts";
import { shippedCalendars } from "../../time/business/shipped.ts";
import { createCalendar, scheduleBehind } from "./calendar-objects.ts";

interface Registered {
  readonly schedule: Schedule;
  readonly calendar: object;
}

/** A runtime's calendars, by name in any case. */
class CalendarRegistry {
  private readonly byName = new Map<string, Registered>();
  defaultName = "UTC";

  constructor(private readonly engine: Engine) {
    for (const definition of shippedCalendars()) this.add(definition);
  }

  get names(): string[] {
    return Array.from(this.byName.values(), ({ schedule }) => schedule.name).sort();
  }

  find(name: unknown): Registered {
    const found = typeof name === "string" ? this.byName.get(name.toUpperCase()) : undefined;
    if (found !== undefined) return found;
    throw new Error(`There is no calendar ${describeValue(name)}. The calendars are: ${this.names.join(", ")}.`);
  }

  findDefault(): Registered {
    if (this.byName.has(this.defaultName.toUpperCase())) return this.find(this.defaultName);
    throw new Error(`The default calendar, ${this.defaultName}, was removed. Choose another with setCalendar.`);
  }

  /** Takes a calendar or a definition. */
  add(given: unknown, source: string = "The calendar"): object {
    const known = scheduleBehind(given);
    const schedule = known ?? scheduleOf(given, source, zoneNumbersOf(this.engine.wasm.pool).aliases);
    const key = schedule.name.toUpperCase();
    if (this.byName.has(key))
      throw new Error(`There is a calendar ${describeValue(schedule.name)} already. Remove it first.`);
    const calendar = known === undefined ? createCalendar(this.engine, schedule) : (given as object);
    this.byName.set(key, { schedule, calendar });
    return calendar;
  }

  async addFile(name: unknown): Promise<object> {
    if (typeof name !== "string")
      throw new TypeError(`A calendar's file is given by its name, but this is ${describeValue(name)}.`);
    const file = await this.engine.host.readFile(name);
    return this.add(readCalendarFile(await file.text(), name), name);
  }

  remove(name: unknown): void {
    this.byName.delete(this.find(name).schedule.name.toUpperCase());
  }

  setDefault(name: unknown): void {
    this.defaultName = this.find(name).schedule.name;
  }
}

export type { CalendarRegistry };

const registries = new WeakMap<Engine, CalendarRegistry>();

export function registryOf(engine: Engine): CalendarRegistry {
  const registry = registries.get(engine) ?? new CalendarRegistry(engine);
  registries.set(engine, registry);
  return registry;
}
