import * as v from "valibot";
import type { Stall } from "../../engine/graph/stalls.ts";
import { LIMITS } from "../../models/limits.ts";
import { NAME, type Schema, shape, text, wholeBetween } from "../../models/schemas.ts";

export const MESSAGE_TEXT: Schema<string> = text(LIMITS.logText);
export const INTEGER: Schema<number> = wholeBetween(-Infinity, Infinity);

/** A colour is a number, so that no CSS crosses to the page. */
export const COLOR: Schema<number> = wholeBetween(0, 0xffffff);

export const STALL: Schema<Stall> = shape<Stall>({
  feed: NAME,
  state: v.picklist(["connecting", "reconnecting", "closed", "unsaved"]),
  reason: v.nullable(NAME),
  lastRowAt: v.nullable(INTEGER),
});
