// A script's own SELECT, made ready to stand inside another. Parameters become literals here, since an old server binds
// none, and two queries that are joined may give one name different values.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { isList } from "../../engine/types/data-type.ts";
import { SECOND } from "../../time/duration.ts";
import { toInstantNanos } from "../../time/instant.ts";
import { isTemporal } from "../../time/time-value.ts";
import { doubleText, quotedName, quotedText } from "../sql/literals.ts";
import { unwrapped } from "../values/server-types.ts";

export type QueryParameters = Readonly<Record<string, unknown>>;

const COMMENT = String.raw`--[^\n]*|#[ !][^\n]*|//[^\n]*|/\*[^]*?\*/`;
const QUOTED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|\x60(?:[^\x60\\]|\\[^])*\x60|‘[^’]*’|“[^”]*”|\$(\w*)\$[^]*?\$\1\$`;
const PLACEHOLDER = String.raw`\{\s*([A-Za-z_]\w*)\s*:\s*((?:[\w\s(),=-]|'[\w/+:-]*')+)\}`;
const TOKEN = new RegExp(`${COMMENT}|${QUOTED}|${PLACEHOLDER}|[\\w$]+|\\s+|[^]`, "g");
const IS_BLANK = new RegExp(`^(${COMMENT}|\\s+)$`);

const DATE_RANGES: Readonly<Record<string, readonly [string, string]>> = {
  Date: ["1970-01-01", "2149-06-06"],
  Date32: ["1900-01-01", "2299-12-31"],
};

function integerText(value: unknown, isSigned: boolean, bits: number): string | undefined {
  if (
    typeof value !== "bigint" &&
    !Number.isSafeInteger(value) &&
    !(typeof value === "string" && /^-?\d+$/.test(value))
  )
    return undefined;
  const whole = BigInt(value as bigint);
  if (whole !== (isSigned ? BigInt.asIntN(bits, whole) : BigInt.asUintN(bits, whole))) return undefined;
  return bits > 64 ? `'${whole}'` : String(whole);
}

function instantText(nanos: bigint, type: string): string | undefined {
  const digits = /^DateTime64\((\d)/.exec(type)?.[1] ?? 3;
  if (type.startsWith("DateTime64") && nanos % 10n ** BigInt(9 - Number(digits)) === 0n)
    return `fromUnixTimestamp64Nano(toInt64(${nanos}))`;
  return /^DateTime\b/.test(type) && nanos >= 0n && nanos < 2n ** 32n * SECOND && nanos % SECOND === 0n
    ? `toDateTime(${nanos / SECOND})`
    : undefined;
}

/** Undefined if the value does not suit the type. */
function literalOf(value: unknown, declared: string): string | undefined {
  const type = unwrapped(declared, "LowCardinality") ?? declared;
  const [nullable, element] = [unwrapped(type, "Nullable"), unwrapped(type, "Array")];
  if (nullable !== undefined) return value === null ? "NULL" : literalOf(value, nullable);
  if (element !== undefined) {
    const items =
      isList(value) || value instanceof Set ? Array.from(value, (item) => literalOf(item, element)) : [undefined];
    return items.includes(undefined) ? undefined : `[${items.join(", ")}]`;
  }
  const [, unsigned, bits] = /^(U?)Int(\d+)$/.exec(type) ?? [];
  if (bits !== undefined)
    return integerText(typeof value === "boolean" ? Number(value) : value, unsigned === "", Number(bits));
  if (type === "Bool") return typeof value === "boolean" ? String(Number(value)) : undefined;
  const days = DATE_RANGES[type];
  if (days !== undefined) {
    const date = typeof value === "string" || isTemporal(value, "PlainDate") ? String(value) : "";
    const exists = new Date(`${date}T00:00Z`).toJSON()?.startsWith(`${date}T`);
    return exists && date >= days[0] && date <= days[1] ? quotedText(date) : undefined;
  }
  if (type.startsWith("Decimal")) {
    const [isDecimal, fraction = ""] =
      /^-?\d+(?:\.(\d*?)0*)?$/.exec(typeof value === "object" ? "" : String(value)) ?? [];
    return isDecimal && fraction.length <= Number(/(\d+)\s*\)$/.exec(type)?.[1])
      ? quotedText(String(value))
      : undefined;
  }
  if (typeof value === "string") return quotedText(value);
  if (typeof value === "number" || typeof value === "bigint") {
    return type.startsWith("Float") ? doubleText(Number(value)) : undefined;
  }
  if (isTemporal(value, "PlainDate")) return quotedText(String(value));
  const isInstant = value instanceof Date || isTemporal(value, "Instant") || isTemporal(value, "ZonedDateTime");
  return isInstant ? instantText(toInstantNanos(value as Date), type) : undefined;
}

function bound(name: string, type: string, parameters: QueryParameters): string {
  if (!Object.hasOwn(parameters, name))
    throw new TypeError(`The query has {${name}:${type}}, but its parameters lack ${name}.`);
  const value = parameters[name];
  if (type === "Identifier" && typeof value === "string") return quotedName(value);
  const literal = literalOf(value, type);
  if (literal === undefined)
    throw new TypeError(`The parameter ${name} is ${describeValue(value)}, which no ${type} holds exactly.`);
  return `CAST(${literal} AS ${type})`;
}

/** `isOrdered` says whether it has an ORDER BY of its own. */
export function subqueryOf(
  query: string,
  parameters: QueryParameters,
): { readonly text: string; readonly isOrdered: boolean } {
  const unused = new Set(Object.keys(parameters));
  const tokens = Array.from(query.matchAll(TOKEN), ([token, , name, type = ""]) => {
    if (name === undefined) return IS_BLANK.test(token) && token.trim() !== "" ? " " : token;
    unused.delete(name);
    return bound(name, type.trim(), parameters);
  });
  const [spare] = unused;
  if (spare !== undefined)
    throw new TypeError(
      `The query does not use the parameter ${spare}. A place for one is written {${spare}:String}, outside quotes.`,
    );
  while (tokens.length > 0 && /^[;\s]+$/.test(tokens.at(-1) as string)) tokens.pop();

  const outer: string[] = [];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0 && token.trim() !== "") outer.push(token.toUpperCase());
    depth += Number(token === "(") - Number(token === ")");
    if (depth < 0) break;
  }
  if (!["SELECT", "WITH", "FROM", "("].includes(outer[0] ?? "") || outer.includes(";"))
    throw new TypeError(
      'db.query takes one SELECT, since it only reads. The tables are listed by "SELECT database, name FROM system.tables".',
    );
  if (depth !== 0) throw new SyntaxError("The query's brackets do not match.");
  const outline = ` ${outer.join(" ")} `;
  if (/ FORMAT (?!ASC |DESC |FROM |AS )\w+ (SETTINGS .*)?$/.test(outline))
    throw new SyntaxError("The query cannot have a FORMAT, since its result becomes a table.");
  if (outline.includes(" WITH TOTALS "))
    throw new SyntaxError(
      "The query cannot have WITH TOTALS, whose row a table has no place for. WITH ROLLUP gives one.",
    );
  const text = tokens.join("").trim();
  if (outline === " ( ") return subqueryOf(text.slice(1, -1), {});
  // An ORDER BY belongs to only one side of a union.
  return {
    text: `(${text})`,
    isOrdered: outline.includes(" ORDER BY ") && !/ (UNION|INTERSECT|EXCEPT (\( )?SELECT) /.test(outline),
  };
}

/** The items of a list such as a sorting key, which has commas inside its calls too. */
export function itemsOfList(list: string): string[] {
  const items = [""];
  let depth = 0;
  for (const [token] of list.matchAll(TOKEN)) {
    depth += Number("([".includes(token)) - Number(")]".includes(token));
    if (token === "," && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter((item) => item !== "");
}
