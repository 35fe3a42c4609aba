export const NO_UNPACKING = "its compressed data does not unpack";
export const UNPACKS_TO_LESS = "its compressed data is too short";
export const UNPACKS_TO_MORE = "its compressed data unpacks to more than its stated size";

/** A file contradicts itself. The detail is a clause, such as "a page is too short". */
export class DamageError extends Error {
  constructor(
    readonly detail: string,
    options?: ErrorOptions,
  ) {
    super(`It is cut short or damaged: ${detail}.`, options);
  }
}

/** Kernels give a condition as 0 or 1. */
export function ensure(condition: unknown, detail: string): asserts condition {
  if (!condition) throw new DamageError(detail);
}

/** Whether `length` things from `start` on are among `size`. The numbers come from a file, so they can be anything. */
export function isWithin(start: number, length: number, size: number): boolean {
  return Number.isInteger(start) && Number.isInteger(length) && start >= 0 && length >= 0 && start + length <= size;
}

/** Runs a library's decoder, whose own errors mean nothing to a user. */
export async function decoding<Result>(detail: string, decode: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await decode();
  } catch (cause) {
    throw cause instanceof DamageError ? cause : new DamageError(detail, { cause });
  }
}
