export const LONGEST_TABLE_NAME: number = 200;

/** The most segments that one write drops. The others wait for the next. */
export const MOST_DROPPED: number = 1_000;

export function isTableName(name: unknown): name is string {
  return (
    typeof name === "string" &&
    name.length <= LONGEST_TABLE_NAME &&
    /^[^\p{Cc}\p{Cs}]+$/u.test(name) &&
    name.trim() === name
  );
}
