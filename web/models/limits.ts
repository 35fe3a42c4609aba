import type { Stall } from "../engine/graph/stalls.ts";

/** What the data for a screen is trimmed to, and what the relay refuses beyond. Texts are in characters. */
export const LIMITS = {
  panels: 200,
  columns: 10_000,
  groupLevels: 8,
  viewportRows: 400,
  viewportColumns: 200,
  cellText: 1_000,
  logEntries: 1_000,
  logText: 50_000,
  logCharacters: 200_000,
  name: 1_000,
  stalls: 20,
  failedLines: 100,
  variables: 1_000,
  readReport: 200_000,
} as const;

/** Shortens a text to at most `limit` characters, marking the cut. */
export function clip(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1)}…`;
}

export function clipStall(stall: Stall): Stall {
  return { ...stall, feed: clip(stall.feed, LIMITS.name), reason: stall.reason && clip(stall.reason, LIMITS.name) };
}
