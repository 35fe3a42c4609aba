// A script on disk with all that goes with it, for `tickpad build` and `tickpad dev`.
import { openAsBlob } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, parse, resolve, sep } from "node:path";
import { glob } from "tinyglobby";
import { gather } from "../../publish/gather.ts";
import type { Gathered, Mention, Spot } from "../../publish/gathered.ts";
import { type Kit, openKit } from "../../publish/kit.ts";
import { findWrittenPassword } from "../../publish/passwords/written-password.ts";
import type { App } from "../../publish/write-page.ts";
import { type LanguageName, languageOfFile } from "../../script/language-name.ts";
import { prefixed, ScriptError } from "../../script/script-error.ts";
import { findScript, plainPath, scriptOfFile } from "../../script/script-paths.ts";
import { readScriptFile } from "../script-file.ts";

const SCRIPTS: Readonly<Record<LanguageName, RegExp>> = { typescript: /(?<!\.d)\.m?[jt]s$/, python: /\.py$/ };
const HIDDEN_STEP: RegExp = /(^|[/\\])\.(?!\.?[/\\])/;

export interface AppSource {
  /** As the user wrote it. */
  readonly file: string;
  /** Patterns of more files, from the script's folder. */
  readonly includes: readonly string[];
  /** By default the script's name. */
  readonly title?: string | undefined;
  readonly pyodideUrl?: string | undefined;
  /** Never taken along, since it is being written. */
  readonly output?: string;
  /** Hears of each path that is looked for, whether it is there or not. */
  onPath?(path: string): void;
}

export function kitIn(site: string): Promise<Kit> {
  return openKit(async (path) => new Blob([await readFile(join(site, path))]));
}

/** With the file and the line, as an editor's terminal makes a link of. */
export function placedText(from: AppSource, { file, line }: Spot, text: string): string {
  const path = file === undefined ? from.file : join(dirname(from.file), file);
  return prefixed(`${path}${line === undefined ? "" : `:${line}`}: `, text);
}

export function failureText(from: AppSource, error: unknown): string {
  return error instanceof ScriptError ? placedText(from, error, error.reason) : `tickpad: ${(error as Error).message}`;
}

/** A text that only happens to be an absolute path, or to lead to something hidden, must not publish that file. */
function mayBeFile({ name, isRead }: Mention): boolean {
  const isPlain = /^[^\p{Cc}]{1,255}$/u.test(name) && !isAbsolute(name) && !HIDDEN_STEP.test(name);
  return isRead || (isPlain && name.includes("."));
}

function isOutput({ file, output }: AppSource, name: string): boolean {
  return output !== undefined && (resolve(dirname(file), name) + sep).startsWith(resolve(output) + sep);
}

async function matchesOf(from: AppSource): Promise<string[]> {
  const { file, includes } = from;
  const cwd = dirname(file);
  const lists = includes.map(async (pattern) => {
    const found = await glob(pattern, { cwd, ignore: ["**/node_modules/**", "**/__pycache__/**"] });
    const names = found.filter((name) => !isOutput(from, name) && resolve(cwd, name) !== resolve(file)).sort();
    if (names.length === 0) throw new Error(`--include ${pattern} matches no file in ${resolve(cwd)}.`);
    return names;
  });
  return (await Promise.all(lists)).flat();
}

/** It rejects if the script could not start, reads a file that is missing, or has ClickHouse's password in it. */
export async function readApp(from: AppSource): Promise<App & Pick<Gathered, "secrets" | "computed">> {
  const pathOf = (name: string): string => resolve(dirname(from.file), name);
  const isFile = async (name: string): Promise<boolean> => {
    from.onPath?.(pathOf(name));
    return (await stat(pathOf(name)).catch(() => undefined))?.isFile() ?? false;
  };
  const read = async (name: string): Promise<string | undefined> =>
    (await isFile(name)) ? scriptOfFile(await readFile(pathOf(name), "utf8")) : undefined;
  from.onPath?.(resolve(from.file));
  const [source, included] = await Promise.all([readScriptFile(from.file), matchesOf(from)]);
  const language = languageOfFile(from.file);
  const isScript = (name: string): boolean => SCRIPTS[language].test(name);
  const gathered = await gather(source, (path) => findScript(path, read), included.filter(isScript), language);
  if (gathered.unexported !== undefined) throw gathered.unexported;
  const password = findWrittenPassword(gathered);
  if (password?.isRefused) throw new ScriptError(password.reason, password.line, { file: password.file });
  const names = new Set<string>();
  for (const { name, isRead, file, line } of gathered.mentions.filter(mayBeFile)) {
    if (!isRead && isOutput(from, name)) continue;
    if (await isFile(name)) names.add(plainPath(name));
    else if (isRead) throw new ScriptError(`There is no file named "${name}".`, line, { file });
  }
  for (const name of included) if (!isScript(name) && (await isFile(name))) names.add(name);
  const files = await Promise.all(
    Array.from(names, async (name) => ({ name, content: await openAsBlob(pathOf(name)) })),
  );
  return { ...gathered, title: from.title ?? parse(from.file).name, layout: null, files, pyodideUrl: from.pyodideUrl };
}
