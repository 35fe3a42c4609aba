const ODD_CHARACTERS = [..."\0\t\n\r \x7f\x80\xa0\xffé\u2028\ufeff😀", "\ud800"];
const ODD_NUMBERS = ["0", "-1", "00", "2147483648", "9223372036854775808", "1e999", "9".repeat(40)];

/** Damages a text in one to three places. `tokens` are pieces of its language. Bytes go in and out as Latin-1. */
export function mutate({ below, pick, chance }, text, tokens) {
  const edits = [
    () => "",
    () => pick(tokens),
    (piece) => pick(tokens) + piece,
    (piece) => pick(ODD_CHARACTERS) + piece,
    (piece) => String.fromCharCode(piece.charCodeAt(0) ^ (1 << below(8))) + piece.slice(1),
    (piece) => text.substr(below(text.length), below(20)) + piece,
    // Long runs are what overflows a stack, or shows a cost that grows too fast.
    (piece) => (chance(0.5) ? piece : pick(tokens)).repeat(chance(0.9) ? 2 + below(8) : 2 ** (6 + below(10))),
  ];
  let result = text;
  for (let left = chance(0.6) ? 1 : 2 + below(2); left > 0; left--) {
    const start = below(result.length + 1);
    const [before, after] = [result.slice(0, start), result.slice(start)];
    const length = 1 + below(3);
    if (chance(0.05)) result = before;
    else if (chance(0.15)) result = before + after.replace(/\d+/, pick(ODD_NUMBERS));
    else result = before + pick(edits)(after.slice(0, length)) + after.slice(length);
  }
  return result;
}
