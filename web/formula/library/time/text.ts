// Reading and writing times as Strings. A kernel reads plain ISO dates and times, and JavaScript each other distinct text.

import {
  type DataType,
  DURATION,
  INSTANT,
  LOCAL_DATE,
  LOCAL_TIME,
  LONG,
  PERIOD,
  STRING,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../../engine/types/data-type.ts";
import { withPresentAliases } from "../../../engine/types/zone-numbers.ts";
import { parseDurationNanos } from "../../../time/duration.ts";
import { shortZoneName, type ZoneAliases } from "../../../time/zone.ts";
import { ClockStyle, LengthStyle, lengthTexts, wallTexts } from "../../../wasm/calendar/time-texts.ts";
import { unpackZoned, type Zoned } from "../../../wasm/calendar/wall-time.ts";
import type { ValuePool } from "../../../wasm/pool/value-pool.ts";
import { type Attempt, parseTimes } from "../../../wasm/text/text.ts";
import type { PoolCode } from "../../../wasm/vector/storage.ts";
import { type Cell, nullCellOf } from "../../../wasm/vector/storage.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { perDistinctCells } from "../../evaluation/per-distinct.ts";
import { derived } from "../../expression.ts";
import { wallOf, zoneTexts } from "../../time/zones.ts";
import { type LibraryFunction, type Overload, overload } from "../definition.ts";
import { entry } from "../entries.ts";
import { onVectors, onZoned } from "./overloads.ts";

interface Parser {
  readonly name: string;
  readonly type: DataType;
  /** By default, as a column of the type reads text. */
  readonly read?: (text: string, pool: ValuePool) => Cell;
  readonly attempt?: (vectors: readonly Vector[]) => Attempt;
}

const isoTimes = ([texts]: readonly Vector[]): Attempt => parseTimes(texts as Vector, true);
const isoDates = ([texts]: readonly Vector[]): Attempt => parseTimes(texts as Vector, false);

const PARSERS: readonly Parser[] = [
  { name: "parseInstant", type: INSTANT, attempt: isoTimes },
  { name: "parseZonedDateTime", type: ZONED_DATE_TIME },
  { name: "parseLocalDate", type: LOCAL_DATE, attempt: isoDates },
  { name: "parseLocalTime", type: LOCAL_TIME },
  { name: "parseDuration", type: DURATION, read: parseDurationNanos },
  { name: "parsePeriod", type: PERIOD },
  { name: "parseTimeZone", type: ZONE_ID },
  { name: "parseEpochNanos", type: LONG, read: INSTANT.encode, attempt: isoTimes },
  { name: "parseDurationNanos", type: LONG, read: parseDurationNanos },
];

function strict({ name, type, read = type.encode, attempt }: Parser): LibraryFunction {
  const parse = overload([STRING], (texts, site) => {
    const { pool } = site.context.wasm;
    const parseCode = (code: number): Cell => {
      if (code === nullCellOf(STRING.storage)) throw new Error(`${name} was given null. ${name}Quiet takes it.`);
      return read(pool.text(code as PoolCode), pool);
    };
    return perDistinctCells(type, texts, withPresentAliases(pool, parseCode), site, { takesNulls: true, attempt });
  });
  return entry(name, "Reads text that is spelt as a literal is. Null or other text throws.", parse);
}

function quiet({ name, type, read = type.encode, attempt }: Parser): LibraryFunction {
  const parse = overload([STRING], (texts, site) => {
    const { pool } = site.context.wasm;
    const parseCode = (code: number): Cell => {
      try {
        return read(pool.text(code as PoolCode), pool);
      } catch {
        return nullCellOf(type.storage);
      }
    };
    return perDistinctCells(type, texts, withPresentAliases(pool, parseCode), site, { isPure: true, attempt });
  });
  return entry(`${name}Quiet`, "Gives null where the plain form throws.", parse);
}

function dateTimeTexts(zoned: Zoned, aliases: ZoneAliases): Vector {
  const suffixes = zoneTexts(zoned.zones, (id) => ` ${shortZoneName(id, aliases)}`);
  return wallTexts({ ...wallOf(zoned), style: ClockStyle.NineDecimals, suffixes });
}

const DATE_TIME_TEXTS: readonly Overload[] = [
  overload([INSTANT, ZONE_ID], (args, { zoneAliases }) =>
    derived(STRING, args, ([instants, zones]) => dateTimeTexts({ instants, zones }, zoneAliases)),
  ),
  overload([ZONED_DATE_TIME], (args, { zoneAliases }) =>
    derived(STRING, args, ([values]) => dateTimeTexts(unpackZoned(values), zoneAliases)),
  ),
];

export const TEXT_FUNCTIONS: readonly LibraryFunction[] = [
  ...PARSERS.map(strict),
  ...PARSERS.map(quiet),
  entry(
    "formatDate",
    "`2024-07-04`",
    onZoned([], STRING, (zoned) => wallTexts({ dates: wallOf(zoned).dates })),
    onVectors([LOCAL_DATE], STRING, (dates) => wallTexts({ dates })),
  ),
  entry("formatDateTime", "`2024-07-04T09:30:00.000000000 ET`", DATE_TIME_TEXTS),
  entry(
    "formatDurationNanos",
    "`PT2:05:00` or `-PT0:00:00.250000000`",
    onVectors([LONG], STRING, (nanos) => lengthTexts(nanos, LengthStyle.Clock)),
  ),
];
