// The TypeScript signatures of the time functions, as `web/api/values/time-functions.ts` calls them.

import { type DataType, NUMERIC_TYPES } from "../../engine/types/data-type.ts";
import { derived } from "../../formula/expression.ts";
import type { LibraryFunction, Overload } from "../../formula/library/definition.ts";
import type { Site } from "../../formula/site.ts";

export const TIME_TYPES_PRELUDE: string = `
import type { TimeGlobals } from "../../api/values/time-functions.ts";
import type { Temporal } from "../../time/temporal.ts";
import type { ZoneId } from "../../time/zone.ts";
type TimeText = \`\${number}\${string}\`;
type DurationText = \`\${"" | "-" | "+"}\${"P" | "p"}\${string}\`;
`;

interface ScriptType {
  readonly result: string;
  /** What a parameter takes besides the result's type and text. */
  readonly also?: string;
  /** For a type that text may stand for: the texts that can be nothing else. */
  readonly text?: string;
}

const SCRIPT_TYPES: Readonly<Record<string, ScriptType>> = {
  boolean: { result: "boolean" },
  String: { result: "string" },
  DayOfWeek: { result: "string" },
  ZoneId: { result: "ZoneId", text: "string" },
  Instant: { result: "Temporal.Instant", also: "Date", text: "TimeText" },
  ZonedDateTime: { result: "Temporal.ZonedDateTime", text: "TimeText" },
  LocalDate: { result: "Temporal.PlainDate", text: "TimeText" },
  LocalTime: { result: "Temporal.PlainTime", text: "TimeText" },
  LocalDateTime: { result: "Temporal.PlainDateTime", text: "TimeText" },
  Duration: { result: "Temporal.Duration", text: "DurationText" },
  Period: { result: "Temporal.Duration", text: "DurationText" },
};

function scriptTypeOf({ name }: DataType): ScriptType {
  const type = SCRIPT_TYPES[name];
  if (type === undefined) throw new Error(`The editor has no TypeScript type for a time function's ${name}.`);
  return type;
}

function parameterType(type: DataType, takesAnyText: boolean): string {
  if (NUMERIC_TYPES.includes(type)) return "number | bigint";
  const { result, also, text } = scriptTypeOf(type);
  return [result, also, text && takesAnyText ? "string" : text].filter(Boolean).join(" | ");
}

/** A long is a number or a bigint, by its size. No operator takes that union, so the script is left to know. */
function resultType({ params, plan }: Overload, site: Site): string {
  const unread = (): never => site.fail("Planning read an argument.");
  const args = params.map((param) => derived(param, [], unread));
  const { type } = plan(args, site);
  if (type.name === "long") return "unknown";
  return NUMERIC_TYPES.includes(type) ? "number" : scriptTypeOf(type).result;
}

function parameterList({ params }: Overload, takesAnyText: boolean): string {
  const names = params.map(({ name }) => name.charAt(0).toLowerCase() + name.slice(1));
  const declared = params.map((param, index) => {
    const isRepeated = names.filter((name) => name === names[index]).length > 1;
    return `${names[index]}${isRepeated ? index + 1 : ""}: ${parameterType(param, takesAnyText)}`;
  });
  return declared.join(", ");
}

/** The overloads, as members of an interface. */
export function declareTimeFunction({ name, doc, overloads }: LibraryFunction, site: Site): string[] {
  const results = overloads.map((overload) => resultType(overload, site));
  // Where the overload decides the result, as in `minus`, a text must show which one it is for.
  const isUniform = new Set(results).size === 1;
  const signatures = overloads.map((overload, index) => `(${parameterList(overload, isUniform)}): ${results[index]}`);
  const forAnyText = isUniform ? [] : overloads.map((overload) => `(${parameterList(overload, true)}): unknown`);
  return Array.from(new Set([...signatures, ...forAnyText]), (signature) => `/** ${doc} */\n${name}${signature};`);
}
