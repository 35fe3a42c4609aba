// String.format. A constant template with only the usual conversions is a concatenation of kernels' fields.

import { CHAR, DOUBLE, FLOAT, LONG, STRING } from "../../engine/types/data-type.ts";
import { concatenate, formatField, NumberFlag } from "../../wasm/text/text.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { nonNull } from "../evaluation/non-null.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { sharing } from "../evaluation/substitution.ts";
import { convert, type Expression, isNumeric } from "../expression.ts";
import { asText, MOST_JOINED_VALUES } from "../operator/concatenation.ts";
import type { Site } from "../site.ts";
import { DEFAULT_PRECISION, type FormatArgument, format, MOST_PLACES, SPECIFIER } from "./format.ts";

const FLAGS: Readonly<Record<string, NumberFlag>> = {
  "-": NumberFlag.LeftAligned,
  "0": NumberFlag.ZeroPadded,
  ",": NumberFlag.Grouped,
  "+": NumberFlag.Plus,
};

/** What the kernel is given for a conversion, if that suits the value. */
function operandOf(letter: string, value: Expression, site: Site): Expression | undefined {
  const { type } = value;
  if (letter === "s") return asText(value, site);
  if (!isNumeric(type) || type === CHAR) return undefined;
  if (letter === "f") return convert(value, DOUBLE);
  return letter === "d" && type !== DOUBLE && type !== FLOAT ? convert(value, LONG) : undefined;
}

/** Undefined if some specifier needs JavaScript or is wrong, or if there are very many. */
function partsOf(template: string, args: readonly Expression[], site: Site): Expression[] | undefined {
  const parts: Expression[] = [];
  let [start, next] = [0, 0];
  let count = 0;
  for (const match of template.matchAll(SPECIFIER)) {
    if (++count > MOST_JOINED_VALUES) return undefined;
    const [specifier, position, flags = "", width = "0", precision, letter = ""] = match;
    const sign = { "%": "%", n: "\n" }[letter];
    parts.push(site.constant(STRING, template.slice(start, match.index) + (sign ?? "")));
    start = match.index + specifier.length;
    if (sign !== undefined) continue;
    const value = args[position === undefined ? next++ : Number(position) - 1];
    const operand = value && operandOf(letter, value, site);
    const decimals = Number(precision ?? DEFAULT_PRECISION);
    const isPlain = /^[-0,+]*$/.test(flags) && (letter === "f" || precision === undefined);
    if (operand === undefined || !isPlain || Math.max(Number(width), decimals) > MOST_PLACES) return undefined;
    const bits = [...flags].reduce((all, flag) => all | (FLAGS[flag] as NumberFlag), 0);
    parts.push(overDrafts(STRING, [operand], ([values]) => formatField(values, bits, Number(width), decimals)));
  }
  return [...parts, site.constant(STRING, template.slice(start))];
}

export function formatOf([template, args]: readonly [Expression, readonly Expression[]], site: Site): Expression {
  const write = (text: string, ...pairs: unknown[]): string => {
    const argumentAt = ({ type }: Expression, index: number): FormatArgument => ({
      type: type.name,
      value: pairs[index * 2],
      text: pairs[index * 2 + 1] as string,
    });
    return format(text, args.map(argumentAt));
  };
  return sharing([nonNull(template, "The format is null.", site), ...args], ([shared, ...values]) => {
    const parts = template.constant
      ? partsOf(site.context.wasm.pool.text(template.constant as PoolCode), values, site)
      : undefined;
    if (parts !== undefined) return overDrafts(STRING, parts, concatenate, site);
    const pairs = values.flatMap((value) => [value, asText(value, site)]);
    return perDistinct(STRING, [shared, ...pairs], write, site, { takesNulls: true });
  });
}
