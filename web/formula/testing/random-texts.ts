// Texts and regular expressions that reach the rare paths of the text kernels.

export const PLAIN_LETTERS = [..."aaabbcAB1 ,\n"];
/** Cases that change length or depend on their place, odd spaces, pairs of surrogates, and their halves. */
export const HARD_LETTERS = [..."azAZ@[`{ \t\0\x1c\x7f\x85\xa0\u2003\u2007\u2028éÉßİıſKΣσςǅŉΐ😀𐐀𐐨", "\ud83d", "\ude00"];

export function randomText({ below, pick }, letters, longest) {
  return Array.from({ length: below(longest + 1) }, () => pick(letters)).join("");
}

const CHARACTERS = "a a a b b c A , é 😀 . . [ab] [^a] [a-cé] [^😀\\n] \\w \\W \\d \\n \\p{Lu} \\u00e9".split(" ");
const ANCHORS = ["^", "$", "\\b"];
const QUANTIFIERS = ["*", "*", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

/** One that Java and JavaScript spell alike. */
export function randomPattern(random, depth = 2) {
  const { below, chance, pick } = random;
  const term = () => {
    if (chance(0.1)) return pick(ANCHORS);
    const isGroup = depth > 0 && chance(0.4);
    const unit = isGroup ? `(${pick(["", "", "?:"])}${randomPattern(random, depth - 1)})` : pick(CHARACTERS);
    return chance(isGroup ? 0.7 : 0.4) ? unit + pick(QUANTIFIERS) + pick(["", "", "?"]) : unit;
  };
  const branch = () => Array.from({ length: pick([0, 1, 1, 1, 2, 2, 3]) }, term).join("");
  return Array.from({ length: 1 + below(2) + Number(chance(0.1)) }, branch).join("|");
}
