import { LIMITS } from "../../../models/limits.ts";

/** A name that is joined to other text may be part of a URL, an `entry` is inside an archive, and a download is not read. */
const OTHER_USE_BEFORE: RegExp = /(\+|\bentry["']?\s*[:=]|\b(?:download|write_csv)\([^,]*,)\s*.$/;
const OTHER_USE_AFTER: RegExp = /^.\s*\+/;

/** How far to look for those, in characters. */
const CONTEXT: number = 40;

/** A script's text with new names for files, wherever an old one is the whole of a string. */
export function withFileNames(source: string, newNames: ReadonlyMap<string, string>): string {
  let text = source;
  for (const quote of newNames.size === 0 ? "" : "\"'`") {
    // Any text between two quotes will do, so that an apostrophe in a comment hides nothing.
    const quoted = new RegExp(String.raw`(?<=${quote})(?:\\.|[^${quote}\\\n]){1,${LIMITS.name}}(?=${quote})`, "g");
    text = text.replace(quoted, (spelling: string, start: number, whole: string) => {
      const name = newNames.get(spelling.replace(/\\(.)/g, "$1"));
      const end = start + spelling.length;
      const isFile =
        name !== undefined &&
        !OTHER_USE_BEFORE.test(whole.slice(Math.max(0, start - CONTEXT), start)) &&
        !OTHER_USE_AFTER.test(whole.slice(end, end + CONTEXT));
      return isFile ? name.replace(new RegExp(String.raw`[\\${quote}]|\$(?=\{)`, "g"), "\\$&") : spelling;
    });
  }
  return text;
}

/** The same for stored tables, wherever an old name is the string that a call for one starts with. */
export function withTableNames(source: string, newNames: ReadonlyMap<string, string>): string {
  const call =
    /\b((?:storedTable|recordTable|readStoredTable|stored_table|record_table|read_stored_table)\(\s{0,200})(["'`])((?:\\.|(?!\2)[^\\\n]){1,400})\2(?=\s{0,200}[,)])/g;
  return source.replace(call, (whole: string, start: string, _quote: string, spelling: string) => {
    const name = newNames.get(spelling.replace(/\\(.)/g, "$1"));
    return name === undefined ? whole : start + JSON.stringify(name);
  });
}
