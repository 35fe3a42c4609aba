export const LANGUAGE_NAMES = ["typescript", "python"] as const;

export type LanguageName = (typeof LANGUAGE_NAMES)[number];

export const LANGUAGE_TITLES: Readonly<Record<LanguageName, string>> = { typescript: "TypeScript", python: "Python" };

export function isLanguageName(value: unknown): value is LanguageName {
  return LANGUAGE_NAMES.some((name) => name === value);
}

export function languageOfFile(path: string): LanguageName {
  return /\.py$/i.test(path) ? "python" : "typescript";
}
