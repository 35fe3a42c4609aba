// What is wrong with an import. A run and a build say it in the same words.
import { suggestion } from "../../../engine/errors/nearest-name.ts";
import { isRelative } from "../../script-paths.ts";
import type { ImportedName, Links } from "../transform/modules.ts";
import { parseScript } from "../transform/parse.ts";

export interface Importer {
  /** The variables that its code mentions. */
  readonly names: ReadonlySet<string>;
  readonly links: Links;
}

export interface Exporter {
  readonly file: string | undefined;
  readonly exported: readonly string[];
  /** Its text, and those of the scripts whose exports it passes on with `export *`. */
  readonly sources: readonly string[];
  declares(name: string): boolean;
}

export function unreadableText(specifier: string, { message }: Error): string {
  const mayBePackage = !isRelative(specifier) && message.startsWith("There is no script named");
  const rule = ' Packages cannot be imported, only scripts of your own, as in import { f } from "./helpers".';
  return `Cannot import ${JSON.stringify(specifier)}.${mayBePackage ? rule : ""} ${message}`;
}

/** The name of a type occurs less often once the types are taken out. */
function mayExportType(source: string, name: string): boolean {
  const countIn = (text: string): number => text.split(/[^\p{ID_Continue}$]+/u).filter((word) => word === name).length;
  return /\bexport\s+type\s*\*/.test(source) || countIn(source) > countIn(parseScript(source).code);
}

/** For a name that is no value's export. It may be a type's, so it is not always an error. */
export function unexportedText(
  { imported, local }: ImportedName,
  { names, links }: Importer,
  exporter: Exporter,
): string | undefined {
  const isPassedOn = [...links.exports.values()].includes(local);
  const isNeeded =
    names.has(local) || (isPassedOn && !exporter.sources.some((source) => mayExportType(source, imported)));
  if (!isNeeded) return undefined;
  const advice = exporter.declares(imported)
    ? ` Declare it there with export const ${imported}.`
    : suggestion(imported, exporter.exported);
  const wanted = imported === "default" ? "default export" : `export named ${imported}`;
  return `"${exporter.file}" has no ${wanted}.${advice}`;
}
