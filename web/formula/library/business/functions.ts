// The functions of formulas on business calendars.

import { LazyPart } from "../../../engine/lazy-part.ts";
import { STRING } from "../../../engine/types/data-type.ts";
import { type LibraryFunction, overload, yielding } from "../definition.ts";
import { entry } from "../entries.ts";
import { CALENDAR_NAMES } from "../part-names.ts";
import { CALENDAR_QUESTIONS } from "./signatures.ts";

export const CALENDARS: LazyPart<typeof import("../../business/library.ts")> = new LazyPart(
  "business calendars",
  CALENDAR_NAMES,
  () => import("../../business/library.ts"),
);

export const BUSINESS_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "calendar",
    "The business calendar of that name, or the default one.",
    yielding(
      ...[[], [STRING]].map((params) => overload(params, ([name], site) => CALENDARS.loaded.calendarOf(name, site))),
    ),
  ),
  ...CALENDAR_QUESTIONS.map(({ name, doc, signatures }) =>
    entry(
      name,
      doc,
      yielding(
        ...signatures.map((params) => overload(params, (args, site) => CALENDARS.loaded.askDefault(name, args, site))),
      ),
    ),
  ),
];
