const STRFTIME: Readonly<Record<string, string>> = {
  ...{ Y: "yyyy", y: "yy", m: "MM", b: "MMM", B: "MMM", d: "dd", e: "d", j: "DDD", a: "E", A: "E", F: "yyyy-MM-dd" },
  ...{ H: "HH", I: "hh", M: "mm", S: "ss", f: "S", p: "a", z: "X", Z: "X", T: "HH:mm:ss", "%": "%" },
};

/** Apostrophes alone need no quotes, and would be read as more of themselves inside any. */
function quoted(text: string): string {
  const doubled = text.replaceAll("'", "''");
  return /[^']/.test(text) ? `'${doubled}'` : doubled;
}

/** The same pattern in letters. `exact` overrides codes, such as `%B`, whose width matters only in writing. */
export function fromStrftime(format: string, exact: Readonly<Record<string, string>> = {}): string {
  return format.replace(/%-?(.?)|[A-Za-z']+/g, (whole, code: string | undefined) => {
    if (code === undefined) return quoted(whole);
    const field = exact[whole] ?? STRFTIME[code];
    if (field === undefined) throw new Error(`It has no code ${whole}.`);
    return field;
  });
}
