// How a quick filter falls into terms. It loads nothing of the engine, so the page can use it.

export const QUOTED: string = String.raw`"(?:[^"\\]|\\.)*"`;

/** In an exact text, `&&` and `||` join nothing. */
const JOINED_TERM: RegExp = new RegExp(String.raw`(\s*(?:==?|!=?)\s*${QUOTED}\s*|.*?)(&&|\|\||$)`, "gs");

/** Each with what joins it to the next, which for the last is empty. */
export function termsOf(filter: string): (readonly [term: string, joint: string])[] {
  const terms = Array.from(filter.matchAll(JOINED_TERM), ([, term = "", joint = ""]) => [term, joint] as const);
  return terms.slice(0, terms.findIndex(([, joint]) => joint === "") + 1);
}
