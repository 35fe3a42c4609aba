// What a reader guessed, and what it doubts. The page's preview uses this file too, so it imports nothing.

/** Some options of a reader. */
export type Choice = Readonly<Record<string, unknown>>;

export interface Advice {
  /** It starts a sentence about "it", the file. */
  readonly text: string;
  /** The options that the text offers, each of which would settle the matter. */
  readonly choices: readonly Choice[];
}

export interface ReadReport {
  /** The options that were found out, with the values that they were found to have. */
  readonly guesses: Record<string, unknown>;
  /** The values that an option such as `sheet` can have for this file. */
  readonly offers: Record<string, readonly string[]>;
  /** Each is one line in the console. */
  readonly notes: Advice[];
  failure?: Advice;
}

/** A value as a script would write it. */
export function scriptText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(scriptText).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const keyText = (key: string): string =>
    key === "__proto__" ? '["__proto__"]' : /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key);
  return `{ ${Object.entries(value)
    .map(([key, member]) => `${keyText(key)}: ${scriptText(member)}`)
    .join(", ")} }`;
}

/** A template in which each object is a choice. Line breaks in it count as one space. */
export function advise(texts: TemplateStringsArray, ...values: readonly (string | number | Choice | Advice)[]): Advice {
  const parts = values.map((value): Advice => {
    if (typeof value !== "object") return { text: String(value), choices: [] };
    return "choices" in value ? (value as Advice) : { text: scriptText(value), choices: [value] };
  });
  return {
    text: texts.map((text, index) => text.replace(/\n\s*/g, " ") + (parts[index]?.text ?? "")).join(""),
    choices: parts.flatMap((part) => part.choices),
  };
}

/** A failure that an option would prevent. */
export class Doubt extends Error {
  constructor(readonly advice: Advice) {
    super(advice.text);
  }
}

const MOST_LISTED = 8;

/** Some names, in quotes. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => JSON.stringify(name.slice(0, 200)));
  return shown.join(", ") + (names.length > MOST_LISTED ? ", …" : "");
}
