// Reads a number as its field writes them. Any other text is refused, since a guess may be a thousand times off.

export interface TypedNumber {
  /** NaN for an empty box. */
  readonly number: number;
  /** False if more digits were typed than a number holds. */
  readonly isExact: boolean;
}

const SIGN_PARTS: readonly string[] = ["currency", "percentSign", "unit"];

/** The figures, with what stands before them, their exponent, and what stands after them. */
const SHAPE: RegExp = /^([^\d.,]*)([\d,]*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?(\D*)$/;

const IN_THOUSANDS: RegExp = /^[1-9]\d{0,2}(,\d{3})+$/;

const LONGEST_TEXT: number = 1_000;

function textsOf(format: Intl.NumberFormat, number: number, ...types: string[]): string[] {
  return format.formatToParts(number).flatMap(({ type, value }) => (types.includes(type) ? value : []));
}

/** Full-width characters become plain ones, and neither case nor marks of direction count. */
function fold(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replaceAll("−", "-")
    .toLowerCase();
}

/** Each word that may stand beside the figures, longest first, with the power of ten that it means. */
function wordsOf(format: Intl.NumberFormat): [word: string, power: number][] {
  const signs = [0, 1, 2, 5].flatMap((number) => textsOf(format, number, ...SIGN_PARTS));
  const words = new Map(signs.map((sign) => [fold(sign), 0]));
  const shift = format.resolvedOptions().style === "percent" ? 2 : 0;
  for (let power = 14; power >= 3; power--) {
    for (const lead of [1, 2]) {
      for (const word of textsOf(format, lead * 10 ** (power - shift), "compact")) words.set(fold(word), power);
    }
  }
  return [...words].sort(([one], [other]) => other.length - one.length);
}

/** Gives a text the digits, the comma and the point of English. */
function translatorOf(plain: Intl.NumberFormat): (text: string) => string {
  const characters = new Map(Array.from({ length: 10 }, (_, digit) => [fold(plain.format(digit)), String(digit)]));
  characters.set(fold(textsOf(plain, 1e6, "group")[0] ?? ","), ",");
  characters.set(fold(textsOf(plain, 0.5, "decimal")[0] ?? "."), ".");
  // Where thousands have a space or an apostrophe, a comma may be no separator at all.
  return (text) => text.replace(/./gu, (each) => characters.get(each) ?? (each === "," ? "?" : each));
}

const significant = (digits: string): string => digits.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");

/** Null if the text is no number. The currency, the unit and the separators of thousands may be left out. */
export function readNumber(typed: string, format: Intl.NumberFormat): TypedNumber | null {
  if (typed.trim() === "") return { number: Number.NaN, isExact: true };
  if (typed.length > LONGEST_TEXT) return null;
  const { locale, numberingSystem, style, currencySign } = format.resolvedOptions();
  const plain = new Intl.NumberFormat(locale, { numberingSystem, useGrouping: true });
  const translate = translatorOf(plain);
  let text = fold(typed);
  let power = style === "percent" ? -2 : 0;
  for (const [word, wordPower] of wordsOf(format)) {
    if (!text.includes(word)) continue;
    // A word among the figures must still part them.
    text = text.replace(word, "\t");
    power += wordPower;
  }
  const [, before = "", whole = "", fraction = "", exponent = "0", after = ""] =
    SHAPE.exec(translate(text.replace(/(?<!\d)\s|\s(?!\d)/g, "\t"))) ?? [];
  const integer = whole.replaceAll(",", "");
  const sign = `${before}0${after}`.replace(/\s/g, "");
  const isNegative = sign === "-0" || (sign === "(0)" && currencySign === "accounting");
  if (integer + fraction === "" || !(isNegative || sign === "0" || sign === "+0")) return null;
  // Some languages part their figures in other ways too, as in 12,00,000.
  const isGrouped = IN_THOUSANDS.test(whole) || whole === translate(fold(plain.format(BigInt(integer))));
  if (whole !== integer && !isGrouped) return null;
  // Multiplying by a power of ten would round twice.
  const number = Number(`${isNegative ? "-" : ""}${integer}.${fraction}e${Number(exponent) + power}`) + 0;
  const isExact = significant(integer + fraction) === significant(number.toExponential());
  return Number.isFinite(number) ? { number, isExact } : null;
}
