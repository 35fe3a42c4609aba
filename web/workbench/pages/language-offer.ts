// Notices Python in a TypeScript script, and offers to switch.
import type { LanguageName } from "../../script/language-name.ts";
import type { Notice } from "../../shell/notices/notice-list.ts";

export interface Switching {
  notify(notice: Omit<Notice, "key">): Promise<string | null>;
  setLanguage(language: LanguageName): void;
  /** Given if the text has just failed. */
  readonly runAgain: (() => void) | undefined;
}

/** The start of a text is enough to tell by, and a link's may be anything. */
const MOST_CHARACTERS: number = 20_000;
const LONGEST_LINE: number = 500;

/** The comments and strings of both languages. */
const PROSE: RegExp = /#(?= |$).*|\/\/.*|\/\*[\s\S]*?\*\/|("""|''')[\s\S]*?\1|(["'])(?:\\.|(?!\2).)*?\2|`[^`]*`/gm;

/** None of these is TypeScript, but for the calls, whose names it lacks. */
const PYTHON: readonly RegExp[] = [
  /^from [\w.]+ import [\w*(]/,
  /^import [\w.]+( as \w+)?(, ?[\w.]+( as \w+)?)*$/,
  /^(async )?def \w+ ?\(/,
  /^class \w+(\(.*\))?:$/,
  /^(if|elif|while|with|except) .*:$|^for [\w, ]+ in .*:/,
  /^(try|except):$|^while True:/,
  /\blambda [\w, ]+:|\bf""/,
  /\[.+ for [\w, ()]+ in .+\]/,
  /(?<![\w.])(empty_table|time_table|new_table|input_table|read_csv)\(/,
];

const TYPESCRIPT: RegExp =
  /^(\/\/|\/\*|(const|let|var|function|async function|export|interface) [\w{[])|=>|[=!]==|\bfrom ""|\) \{$/;

/** What is left of a comment or a string: how it starts. */
function markOf(prose: string): string {
  return prose.startsWith("#") ? "" : prose.startsWith("/") ? prose.slice(0, 2) : '""';
}

/** Whether a text has something that only Python has, and nothing that only TypeScript has. */
export function isPlainlyPython(text: string): boolean {
  const code = text.slice(0, MOST_CHARACTERS).replace(PROSE, markOf);
  const lines = code.split("\n").map((line) => line.trim().slice(0, LONGEST_LINE));
  return lines.some((line) => PYTHON.some((sign) => sign.test(line))) && !lines.some((line) => TYPESCRIPT.test(line));
}

export async function offerPython(text: string, { notify, setLanguage, runAgain }: Switching): Promise<void> {
  if (!isPlainlyPython(text)) return;
  const offer = runAgain
    ? { text: "This looks like Python, but it was run as TypeScript.", choices: ["Switch to Python and run"] }
    : { text: "What you pasted looks like Python, but this script is TypeScript.", choices: ["Switch to Python"] };
  if (!(await notify({ tone: "info", ...offer }))) return;
  setLanguage("python");
  runAgain?.();
  if (await notify({ tone: "info", text: "This script is now Python.", choices: ["Undo"] })) setLanguage("typescript");
}
