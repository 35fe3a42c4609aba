// Values as text, the way Java writes them.

import { BOOLEAN, OBJECT, STRING } from "../../engine/types/data-type.ts";
import { TextBuilder } from "../../engine/types/text-builder.ts";
import { concatenate, join } from "../../wasm/text/text.ts";
import { blend, isPresent } from "../../wasm/vector/mask.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { looseElementsOf } from "../evaluation/list-expression.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { perElement, sharing } from "../evaluation/substitution.ts";
import { derived, type Expression, isNumeric } from "../expression.ts";
import type { Site } from "../site.ts";
import { timeTextOf } from "../time/text.ts";

/** The parts of each concatenation, so that a chain of them is one kernel call and pools no text but the last. */
const chains = new WeakMap<Expression, readonly Expression[]>();

/** Each part of a concatenation holds a vector, so a join or a format with more values than this is not made into one. */
export const MOST_JOINED_VALUES = 100;

function objectText(value: unknown): string {
  if (!Array.isArray(value)) return String(value);
  const items = new TextBuilder(", ");
  for (let index = 0; index < value.length; index++) items.add(index in value ? objectText(value[index]) : "");
  return `[${items.finish()}]`;
}

/** The elements of an array or a vector, with a separator between them. */
export function joinOf(list: Expression, separator: Expression, site: Site): Expression {
  const { element = OBJECT } = list.type;
  const loose = looseElementsOf(list);
  if (loose !== undefined && loose.length <= MOST_JOINED_VALUES && separator.constant !== undefined) {
    return concatenationOf(
      loose.flatMap((part, index) => (index === 0 ? [part] : [separator, part])),
      site,
    );
  }
  const isWritable = element === STRING || isNumeric(element);
  const parts = isWritable ? list : perElement([list], ([value]) => asText(value, site), site);
  const { storage } = isWritable ? element : STRING;
  return overDrafts(STRING, [parts, separator], ([arrays, separators]) => join(arrays, storage, separators));
}

function listTextOf(list: Expression, site: Site): Expression {
  const text = (literal: string): Expression => site.constant(STRING, literal);
  return sharing([joinOf(list, text(list.type.isVector ? "," : ", "), site)], ([joined]) => {
    const bracketed = concatenationOf([text("["), joined, text("]")], site);
    return derived(STRING, [joined, bracketed], ([bare, whole]) => blend(isPresent(bare), whole, bare));
  });
}

/** A number, a char or a text: what the kernel can write. */
function partOf(value: Expression, site: Site): Expression {
  const { type } = value;
  if (type === STRING || isNumeric(type)) return value;
  if (type.element !== undefined) return listTextOf(value, site);
  return timeTextOf(value, site) ?? perDistinct(STRING, [value], objectText, site, { isPure: type === BOOLEAN });
}

/** The values' texts, end to end. Null reads `null`. */
export function concatenationOf(values: readonly Expression[], site: Site): Expression {
  const parts = values.flatMap((value) => chains.get(value) ?? [partOf(value, site)]);
  const whole = overDrafts(STRING, parts, concatenate);
  chains.set(whole, parts);
  return whole;
}

export function asText(value: Expression, site: Site): Expression {
  return concatenationOf([value], site);
}
