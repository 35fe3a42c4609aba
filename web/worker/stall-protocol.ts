import type { Stall } from "../engine/stalls.ts";
import { type Check, isInteger, nullable, oneOf, record, text } from "./checks.ts";
import { clip, LIMITS } from "./protocol.ts";

export const isStall: Check<Stall> = record<Stall>({
  feed: text(LIMITS.name),
  state: oneOf("connecting", "reconnecting", "closed"),
  reason: nullable(text(LIMITS.name)),
  lastRowAt: nullable(isInteger),
});

export function clipStall(stall: Stall): Stall {
  return { ...stall, feed: clip(stall.feed, LIMITS.name), reason: stall.reason && clip(stall.reason, LIMITS.name) };
}
