// Business calendars, for scripts. web/formula/business/ does the work.

import type { Engine } from "../../engine/engine.ts";
import { CALENDARS } from "../../formula/library/business/functions.ts";
import type { CalendarDefinition } from "../../time/business/definition.ts";
import type { BusinessCalendar } from "./business-calendar.ts";

/** The functions on a runtime's calendars, whose names are the same in any case. */
export interface CalendarRegistry {
  /**
   * The business calendar of that name, or the default one.
   * @example const nyse = calendar("USNYSE_EXAMPLE");
   */
  calendar(name?: string): BusinessCalendar;

  /**
   * The names of all calendars, in order.
   * @example println(calendarNames());
   */
  calendarNames(): string[];

  /**
   * The name of the default calendar, which is at first UTC.
   * @example println(calendarName());
   */
  calendarName(): string;

  /**
   * Chooses the default calendar, for the formulas that are made from now on.
   * @example setCalendar("USNYSE_EXAMPLE");
   */
  setCalendar(name: string): void;

  /**
   * Adds a calendar, whose name must be new, and gives it.
   * @example addCalendar({ name: "Shop", timeZone: "LON", businessTime: { open: "9:00", close: "17:30" }, weekend: ["Sunday"], holidays: ["2024-01-01", "2024-12-25"] });
   */
  addCalendar(calendar: CalendarDefinition | BusinessCalendar): BusinessCalendar;

  /**
   * Adds the calendar that a `.calendar` file defines in XML, and gives it.
   * @example const shop = await addCalendarFromFile("shop.calendar");
   */
  addCalendarFromFile(name: string): Promise<BusinessCalendar>;

  /**
   * Frees a calendar's name. Variables and formulas that have the calendar keep it.
   * @example removeCalendar("USBANK_EXAMPLE");
   */
  removeCalendar(name: string): void;
}

export interface CalendarFunctions extends CalendarRegistry {
  /**
   * The functions on the runtime's calendars, each of which is also a global.
   * @example const nyse = Calendars.calendar("USNYSE_EXAMPLE");
   */
  readonly Calendars: CalendarRegistry;
}

export function createCalendarFunctions(engine: Engine): CalendarFunctions {
  const registry = (): ReturnType<typeof CALENDARS.loaded.registryOf> => CALENDARS.loaded.registryOf(engine);
  const functions: CalendarRegistry = {
    calendar: (name) =>
      engine.call(
        () => (name === undefined ? registry().findDefault() : registry().find(name)).calendar as BusinessCalendar,
      ),
    calendarNames: () => registry().names,
    calendarName: () => registry().defaultName,
    setCalendar: (name) => engine.call(() => registry().setDefault(name)),
    addCalendar: (given) => engine.call(() => registry().add(given) as BusinessCalendar),
    addCalendarFromFile: (name) => engine.callAsync(() => registry().addFile(name) as Promise<BusinessCalendar>),
    removeCalendar: (name) => engine.call(() => registry().remove(name)),
  };
  return { ...functions, Calendars: functions };
}
