// In a pattern, single quotes make text plain, and two in a row stand for one.

export const QUOTED_TEXT: RegExp = /'((?:[^']|'')*)'/g;

export function unquoted(text: string): string {
  return text.replace(QUOTED_TEXT, (_, inside: string) => inside.replaceAll("''", "'") || "'");
}
