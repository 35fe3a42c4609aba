/** A pattern is applied to every cell that shows, at a cost that can grow with the square of its length. */
const LONGEST_PATTERN = 1_000;

export function checkPatternLength({ length }: string): void {
  if (length <= LONGEST_PATTERN) return;
  const [limit, found] = [LONGEST_PATTERN, length].map((count) => count.toLocaleString("en-US"));
  throw new Error(`A pattern can have ${limit} characters at most, and this one has ${found}.`);
}
