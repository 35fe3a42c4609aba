// How large the parts of a CSV or JSON file may be. An error's message starts a sentence about "it", the file.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { MOST_COLUMNS } from "../../engine/errors/limits.ts";

const LONGEST_HEADING = 10_000;

/** Of a row of CSV or a value of JSON, which must be in memory at once. A quote that is never closed makes one. */
export const MOST_HELD_MEGABYTES: number = 64;
export const MOST_HELD_BYTES: number = MOST_HELD_MEGABYTES * 2 ** 20;

export function checkFileColumns(count: number): number {
  if (count <= MOST_COLUMNS) return count;
  const [found, limit] = [count, MOST_COLUMNS].map((each) => each.toLocaleString("en-US"));
  throw new Error(`It has ${found} columns, and a file can have ${limit} at most.`);
}

export function checkHeading(heading: string): string {
  if (heading.length <= LONGEST_HEADING) return heading;
  const limit = LONGEST_HEADING.toLocaleString("en-US");
  throw new Error(`Its heading ${describeValue(heading)} is too long: a heading can have ${limit} characters at most.`);
}
