import { describeValue } from "../errors/describe-value.ts";

/** Java's keywords, and the words that query strings give a meaning. */
const RESERVED: ReadonlySet<string> = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends final
   finally float for goto if implements import instanceof int interface long native new package private protected
   public return short static strictfp super switch synchronized this throw throws transient try void volatile while
   true false null in not i ii k`.split(/\s+/),
);

export const NAME_PATTERN: RegExp = /[\p{L}_$][\p{L}\p{M}\p{Nd}_$]*/u;
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN.source}$`, "u");

export function isColumnName(name: string): boolean {
  return WHOLE_NAME.test(name) && !RESERVED.has(name);
}

export function checkColumnName(name: unknown): string {
  if (typeof name === "string" && isColumnName(name)) return name;
  const reason = RESERVED.has(name as string)
    ? "it is a reserved word"
    : "a name has letters, digits, _ and $, and does not start with a digit";
  throw new Error(`${describeValue(name)} cannot name a column: ${reason}.`);
}
