// The plans of the functions that take a date pattern. web/formula/library/time/patterns.ts declares them.

import { describeValue } from "../../engine/errors/describe-value.ts";
import {
  type DataType,
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  STRING,
} from "../../engine/types/data-type.ts";
import { shortZoneName } from "../../time/zone.ts";
import { joinWall, splitWall, unpackZoned } from "../../wasm/calendar/wall-time.ts";
import { finishDrafts } from "../../wasm/pool/drafts.ts";
import { readByPattern, type WrittenParts, writeByPattern } from "../../wasm/text/date-patterns.ts";
import { both, countSelected, isPresent, keepOnly, unselected } from "../../wasm/vector/mask.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { perPattern } from "../evaluation/per-pattern.ts";
import type { Expression } from "../expression.ts";
import { QUOTED_TEXT } from "../format/quoted-text.ts";
import type { Site } from "../site.ts";
import { offsetsOf, zonedOf, zoneTexts } from "../time/zones.ts";
import { datePatternOf } from "./reading.ts";
import { DATE_LETTERS, piecesOf, TIME_LETTERS, ZONE_LETTERS } from "./writing.ts";

type Work = (vectors: readonly Vector[]) => Vector;

/** Names the pattern in front of what `compile` says about "it". */
function naming(compile: (format: string) => Work): (format: string) => Work {
  return (format) => {
    try {
      return compile(format);
    } catch (cause) {
      throw new Error(`${describeValue(format)} will not do as a date pattern. ${(cause as Error).message}`, { cause });
    }
  };
}

/** Throws for the first text that gave no time. */
function checkRead(texts: Vector, wanted: Vector, results: Vector, format: string, type: DataType): void {
  const misfits = both(wanted, unselected(isPresent(results)));
  if (countSelected(misfits) === 0) return;
  const text = texts.wasm.pool.text(finishDrafts(texts.filter(misfits)).at(0) as PoolCode);
  throw new RowError(
    `${describeValue(text)} is no ${type.name} of the pattern ${describeValue(format)}. parse${type.name}Quiet gives null instead.`,
  );
}

/** The arguments are a text, a pattern, and perhaps a zone. */
export function parsedOf(type: DataType, isQuiet: boolean, args: readonly Expression[], site: Site): Expression {
  const [text, pattern, ...zone] = args as readonly [Expression, Expression, ...Expression[]];
  const compile = (format: string): Work => {
    const reading = datePatternOf(format);
    const hasOffset = reading.pattern.replace(QUOTED_TEXT, "").includes("X");
    if (type === LOCAL_TIME && reading.type === "LocalDate") throw new Error("It needs an hour.");
    if (type !== LOCAL_TIME && reading.type === "LocalTime") throw new Error("It needs a year.");
    if (type === INSTANT && !hasOffset && zone.length === 0)
      throw new Error("It has no offset, so a zone must follow it.");
    return (vectors) => {
      const [texts, zones] = vectors as readonly [Vector, Vector?];
      const wanted = zones === undefined ? isPresent(texts) : both(isPresent(texts), isPresent(zones));
      const wall = readByPattern(texts, reading.pattern);
      let results = type === LOCAL_DATE ? wall.dates : wall.times;
      if (type === INSTANT)
        results = hasOffset ? joinWall(wall, wall.offsets) : zonedOf(wall, zones as Vector).instants;
      if (!isQuiet) checkRead(texts, wanted, results, format, type);
      return keepOnly(wanted, results);
    };
  };
  return perPattern(type, [text, ...zone], pattern, naming(compile), site, isQuiet);
}

const LOCAL_LETTERS: ReadonlyMap<DataType, string> = new Map([
  [LOCAL_DATE, DATE_LETTERS],
  [LOCAL_TIME, TIME_LETTERS],
  [LOCAL_DATE_TIME, DATE_LETTERS + TIME_LETTERS],
]);

/** The arguments are a time, a zone if that is an Instant, and a pattern. */
export function formattedOf(args: readonly Expression[], site: Site): Expression {
  const { type } = args[0] as Expression;
  const aliases = site.zoneAliases;
  const partsOf = (values: Vector, zones: Vector | undefined, hasNames: boolean): WrittenParts => {
    if (type === LOCAL_DATE) return { dates: values };
    if (type === LOCAL_TIME) return { times: values };
    if (type === LOCAL_DATE_TIME) return splitWall(values);
    const zoned = zones === undefined ? unpackZoned(values) : { instants: values, zones };
    const offsets = offsetsOf(zoned);
    const parts = { ...splitWall(zoned.instants, offsets), offsets };
    return hasNames ? { ...parts, zoneNames: zoneTexts(zoned.zones, (id) => shortZoneName(id, aliases)) } : parts;
  };
  const compile = (format: string): Work => {
    const pieces = piecesOf(format);
    const letters = pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.letter));
    const known = LOCAL_LETTERS.get(type) ?? DATE_LETTERS + TIME_LETTERS + ZONE_LETTERS;
    const lacking = letters.find((letter) => !known.includes(letter));
    if (lacking !== undefined) throw new Error(`It has the letter ${lacking}, for which a ${type.name} has no value.`);
    return ([values, zones]) => writeByPattern(partsOf(values as Vector, zones, letters.includes("z")), pieces);
  };
  return perPattern(STRING, args.slice(0, -1), args.at(-1) as Expression, naming(compile), site, true);
}
