// The plan of `Col [icase] [not] in a, b` and `Col [icase] [not] includes [any|all] a, b`.

import { type Column, type Columns, columnAdvice } from "../../engine/columns/column.ts";
import { NAME_PATTERN } from "../../engine/columns/column-name.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import {
  BOOLEAN,
  CHAR,
  type DataType,
  DOUBLE,
  FLOAT,
  INTEGER_TYPES,
  OBJECT,
  STRING,
} from "../../engine/types/data-type.ts";
import { containsText } from "../../wasm/text/text.ts";
import { isPresent, unselected } from "../../wasm/vector/mask.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { rememberedOf } from "../evaluation/remembered.ts";
import { type Expression, readerOf } from "../expression.ts";
import { caseFolded, foldCase } from "../java/strings.ts";
import { LIBRARY_CONSTANTS } from "../library/library.ts";
import { notOf } from "../logic.ts";
import type { Site } from "../site.ts";
import type { Match } from "../syntax/match.ts";
import { isBeyond, itemsOf, membershipOf } from "./membership.ts";

const WHOLE_NAME = new RegExp(`^${NAME_PATTERN.source}$`, "u");
const DECIMAL = /^[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?[fFdD]?|Infinity)$|^NaN$/;

/** What an item means as a literal of a type, or undefined if it is none. */
function literalValue(written: string, type: DataType): unknown {
  const isFloating = type === DOUBLE || type === FLOAT;
  if (written === "null") return null;
  if (/^[`"']/.test(written)) return written.slice(1, -1);
  if (/^(true|false)$/i.test(written)) return written.toLowerCase() === "true";
  if (INTEGER_TYPES.includes(type) && /^[+-]?\d+$/.test(written)) return BigInt(written);
  return (isFloating || type === OBJECT) && DECIMAL.test(written) ? Number.parseFloat(written) : undefined;
}

export function valuesOf(written: string, site: Site, type: DataType, columns: Columns): unknown[] {
  const literal = literalValue(written, type);
  if (literal !== undefined) return [literal];
  if (!WHOLE_NAME.test(written)) site.fail(`${written} is neither a variable nor a literal of type ${type.name}.`);
  if (columns.has(written)) site.fail(`A match filter cannot list the column "${written}". Compare with == instead.`);

  const { scope } = site.context.engine;
  if (scope.has(written)) return itemsOf(scope.get(written)).filter((value) => !isBeyond(type, value));
  const constant = LIBRARY_CONSTANTS.get(written);
  if (constant !== undefined) return [constant.value === nullCellOf(constant.type.storage) ? null : constant.value];
  const quoting = type === STRING || type === CHAR ? ` Text goes in backticks: \`${written}\`.` : "";
  return site.fail(`Unknown variable "${written}".${suggestion(written, scope.names()) || quoting}${scope.note}`);
}

/** A null text passes neither `includes` nor `not includes`. */
function inclusionOf(text: Expression, parts: readonly Cell[], needsAll: boolean, isNegated: boolean): Expression {
  return overDrafts(BOOLEAN, [text], ([all]) => {
    const { wasm } = all;
    const hasText = isPresent(all);
    const texts = all.filter(hasText);
    const found = Vector.filled(wasm, Storage.Int8, texts.count, Number(needsAll));
    const decided = Vector.filled(wasm, Storage.Int8, texts.count, Number(!needsAll));
    for (const part of parts) {
      wasm.scratch.scoped(() => {
        const contains = containsText(texts, Vector.filled(wasm, Storage.Code, texts.count, part));
        decided.spreadInto(found, needsAll ? unselected(contains) : contains);
      });
    }
    const mask = hasText.copy();
    (isNegated ? unselected(found) : found).spreadInto(mask, hasText);
    return mask;
  });
}

/** The values that a match lists. If it ignores case, they are folded. */
export function matchedCells(name: string, match: Match, columns: Columns, site: Site): Cell[] {
  const { type } = columns.get(name) as Column;
  const encode = (value: unknown, at: Site): Cell => {
    if (match.includes && typeof value !== "string") at.fail("includes looks for text, and this is none.");
    return at.encode(type, match.ignoresCase && type === STRING && typeof value === "string" ? foldCase(value) : value);
  };
  return match.items.flatMap(({ written, offset }) => {
    const at = site.movedTo(offset);
    return valuesOf(written, at, type, columns).map((value) => encode(value, at));
  });
}

export function matchOf(name: string, match: Match, columns: Columns, site: Site): Expression {
  const { includes, isNegated } = match;
  const column = columns.get(name) ?? site.fail(`Unknown column "${name}".${columnAdvice(name, columns)}`);
  const { type } = column;
  if (includes && type !== STRING) site.fail(`includes needs a String column, but "${name}" is ${type.name}.`);

  const ignoresCase = match.ignoresCase && type === STRING;
  const cells = matchedCells(name, match, columns, site);
  const text = readerOf(column);
  const value = ignoresCase ? caseFolded(text, site) : text;
  if (includes) {
    for (const cell of cells) site.context.memory.holdCode(() => cell as PoolCode);
    return rememberedOf(inclusionOf(value, cells, includes === "all", isNegated), text, site.context);
  }
  const isListed = membershipOf(value, cells, site);
  const isMember = ignoresCase ? rememberedOf(isListed, text, site.context) : isListed;
  return isNegated ? notOf(isMember) : isMember;
}
