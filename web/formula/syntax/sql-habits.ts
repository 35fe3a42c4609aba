// What to write in place of SQL.

const PATTERN = "S.startsWith(`a`), S.endsWith(`a`), S.contains(`a`) or S.matches(`a.*`)";
const BRANCHES = "c ? a : b";
const FALLBACK = "replaceIfNull(X, other)";

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: "&&",
    or: "||",
    not: "!, as in !(X > 1),",
    "<>": "!=",
    is: "isNull(X) or !isNull(X), or X == null,",
    like: PATTERN,
    ilike: "S icase includes `a`",
    between: "X >= a && X <= b, or inRange(X, a, b),",
    case: BRANCHES,
    when: BRANCHES,
    if: BRANCHES,
    iif: BRANCHES,
    as: "Name = expression, or (int) X for a cast,",
    null: "null",
    true: "true",
    false: "false",
    coalesce: FALLBACK,
    ifnull: FALLBACK,
    nvl: FALLBACK,
    nullif: "X == a ? null : X",
    upper: "S.toUpperCase()",
    lower: "S.toLowerCase()",
    length: "S.length()",
    trim: "S.trim()",
    substr: "S.substring(from, to)",
    substring: "S.substring(from, to)",
    replace: "S.replace(old, new)",
    regexp_matches: "S.matches(`.*a.*`)",
    regexp_like: "S.matches(`.*a.*`)",
    regexp_replace: "S.replaceAll(pattern, new)",
    regexp_extract: "S.replaceFirst(`.*?(pattern).*`, `$1`)",
    power: "pow(X, n)",
    ceiling: "ceil(X)",
    ln: "log(X)",
    mod: "X % n",
  }),
);

/** A sentence with a space before it, or nothing if the word is not SQL's. */
export function sqlAdvice(word: string): string {
  const spelling = SPELLINGS.get(word.toLowerCase());
  return spelling === undefined || spelling === word ? "" : ` Write ${spelling} in place of ${word}.`;
}
