import { isObject } from "../models/is-object.ts";

/** The most in one message. `size` adds up the characters of texts and the bytes of arrays. */
export const MESSAGE_LIMITS = { values: 2_000_000, size: 64_000_000 } as const;

function isPlain(value: object): boolean {
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/**
 * Whether the page can take a message in without a long pause. The page would have to read all of it, so this counts
 * the fields that the protocol does not know as well. A part that is shared counts each time, and so a cycle ends.
 */
export function isSmallEnough(message: unknown): boolean {
  const waiting: unknown[] = [message];
  let values = 0;
  let size = 0;
  while (waiting.length > 0 && size <= MESSAGE_LIMITS.size) {
    const value = waiting.pop();
    if (typeof value === "string") {
      size += value.length;
    } else if (value instanceof Float64Array) {
      size += value.buffer.byteLength;
    } else if (isObject(value) && isPlain(value)) {
      const names = Object.keys(value);
      values += Math.max(names.length, Array.isArray(value) ? value.length : 0);
      if (values > MESSAGE_LIMITS.values) return false;
      for (const name of names) {
        size += name.length;
        waiting.push(value[name]);
      }
    } else if (typeof value === "bigint" || (isObject(value) && !(value instanceof Blob))) {
      // No message holds such a thing, and it could be of any size. A blob's bytes do not travel with it.
      return false;
    }
  }
  return size <= MESSAGE_LIMITS.size;
}
