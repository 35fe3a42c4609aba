export const LANGUAGE_NAMES = ["typescript", "python"] as const;

export type LanguageName = (typeof LANGUAGE_NAMES)[number];

export function isLanguageName(value: unknown): value is LanguageName {
  return LANGUAGE_NAMES.some((name) => name === value);
}
