import { expect } from "vitest";
import {
  DURATION,
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  PERIOD,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../engine/types/time-types.ts";
import { fuzz } from "../operators/testing/fuzz.ts";
import { createRig } from "../operators/testing/rig.ts";
import { parseTimeLiteral } from "./literal.ts";
import { createTimeTexts, TIME_TOKENS } from "./testing/time-texts.ts";

const TYPES = [INSTANT, ZONED_DATE_TIME, LOCAL_DATE_TIME, LOCAL_DATE, LOCAL_TIME, DURATION, PERIOD, ZONE_ID];

fuzz("a time literal", 2000, () => ({
  tokens: TIME_TOKENS,
  generate: (random, damage) => damage(createTimeTexts(random)[random.pick(TYPES).name]()),
  parse: (text) => expect(Object.values(parseTimeLiteral(text) ?? {})).not.toContain(Number.NaN),
}));

for (const type of TYPES) {
  fuzz(`text of the type ${type.name}`, 400, async () => {
    const { pool } = (await createRig()).engine.wasm;
    return {
      tokens: TIME_TOKENS,
      generate: (random, damage) => damage(createTimeTexts(random)[type.name]()),
      parse: (text) => {
        const cell = type.encode(text, pool);
        expect(type.encode(type.decode(cell, pool), pool)).toBe(cell);
      },
      isRefusal: ({ message }) => /^Cannot read .* as a|is (too long|out of range):|^A period holds/s.test(message),
    };
  });
}
