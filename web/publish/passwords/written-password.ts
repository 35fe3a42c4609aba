// Finds a password that is written out in a script, which would travel with it. It goes by tokens, in either language.
import type { LanguageName } from "../../script/language-name.ts";
import type { Gathered, Spot } from "../gathered.ts";
import { isMark, statementsOf, type Token } from "../python/tokens.ts";
import { tokensOfScript } from "./script-tokens.ts";

export interface WrittenPassword extends Spot {
  /** Only a script that uses ClickHouse is refused, since earlier releases have handed over all others. */
  readonly isRefused: boolean;
  /** What to tell the user, after the place. It never quotes the password. */
  readonly reason: string;
}

interface Script {
  readonly file: string | undefined;
  readonly source: string;
  readonly tokens: readonly Token[];
}

const IN_URL: RegExp = /:\/\/[^\s/:@"'`]*:(?!%s@)[^\s/@"'`{]+@|[?&]password=(?!%s|\$\{)[^\s&"'`{]/;
/** As when the line with the password has been commented out in favour of one with a secret. */
const IN_COMMENT: RegExp = /\bpassword["']?\s*[:=]\s*["'`](?!\.\.\.|…|\$\{)[^"'`]/;
const COMMENT_START: RegExp = /(^|\s)(\/\/|\/\*|#)|^\s*\*/;
/** The page does not load the engine, which has the types themselves. */
const TYPE_NAME: RegExp =
  /^(byte|short|int|long|float|double|char|boolean|String|Instant|LocalDate|LocalTime|ZonedDateTime|Duration|Period|Object)(\[\])*$/;
const DECLARERS: readonly string[] = ["const", "let", "var", "function", "class", "def"];
const JOINERS: readonly string[] = ["=", ":", "?", "|", "&", "+", "."];
const SECRET_CALLS: Readonly<Record<LanguageName, string>> = {
  typescript: 'await secret("DB")',
  python: 'secret("DB")',
};

const declares = (token: Token | undefined): boolean => token?.kind === "name" && DECLARERS.includes(token.text);
const compares = (token: Token | undefined): boolean => token?.kind === "mark" && /^[=!]=/.test(token.text);

function tokensOf(source: string, language: LanguageName): Token[] {
  if (language !== "python") return tokensOfScript(source);
  return statementsOf(source).flatMap((tokens) => [...tokens, { kind: "end", text: "", line: 0 }]);
}

/** A function of the script's own that has the name does not count. */
function usesClickHouse(scripts: readonly Script[], language: LanguageName): boolean {
  const isPython = language === "python";
  const names = isPython ? ["click_house", "clickhouse", "clickHouse"] : ["clickHouse"];
  const [used, own] = [new Set<string>(), new Set<string>()];
  for (const { tokens } of scripts) {
    let start = 0;
    for (const [at, { kind, text }] of tokens.entries()) {
      if (kind === "end") start = at + 1;
      if (kind !== "name" || !names.includes(text)) continue;
      const [before, after] = [tokens[at - 1], tokens[at + 1]];
      const isImport = isPython && ["from", "import"].includes(tokens[start]?.text ?? "");
      const source = isImport ? tokens[start + 1] : isMark(before, ".") ? tokens[at - 2] : undefined;
      if (isPython && ["tickpad", "deephaven"].includes(source?.text ?? "")) return true;
      if (isImport || declares(before) || isMark(after, "=")) own.add(text);
      else if (isPython ? isMark(after, "(") : !isMark(before, ".") && !isMark(after, ":")) used.add(text);
    }
  }
  return [...used].some((name) => !own.has(name));
}

/** Where the value starts, if the token is a variable, a keyword or a key that is given one. */
function valueStartAfter(tokens: readonly Token[], at: number): number | undefined {
  const [before, after] = [tokens[at - 1], tokens[at + 1]];
  const isText = tokens[at]?.kind === "text";
  if (isText && isMark(after, "]")) return isMark(tokens[at + 2], "=") ? at + 3 : undefined;
  const mayBeKey = before === undefined || before.kind === "end" || declares(before) || isMark(before, "{", ",", "(");
  return (isMark(after, "=") && !isText) || (isMark(after, ":") && mayBeKey) ? at + 2 : undefined;
}

/** The texts and names that an expression may come to, and so not the arguments of its calls, as of `secret("DB")`. */
function outcomesFrom(tokens: readonly Token[], start: number): Token[] {
  const outcomes: Token[] = [];
  /** For each open bracket, whether it only groups. */
  const brackets: boolean[] = [];
  for (let at = start; at < tokens.length; at++) {
    const [before, token, after] = [tokens[at - 1] as Token, tokens[at] as Token, tokens[at + 1]];
    const startsLine = token.line > before.line && !isMark(before, ...JOINERS) && !isMark(token, ...JOINERS);
    if (brackets.length === 0 && (startsLine || token.kind === "end" || isMark(token, ",", ")", "]", "}"))) break;
    const isCondition = compares(before) || compares(after) || (isMark(after, "?") && !isMark(tokens[at + 2], "?"));
    if (isMark(token, "(", "[", "{")) brackets.push(token.text === "(" && isMark(before, "(", ...JOINERS));
    else if (isMark(token, ")", "]", "}")) brackets.pop();
    else if (brackets.every(Boolean) && !isCondition && !isMark(after, "(", "[", ".")) outcomes.push(token);
  }
  return outcomes;
}

/** As in `types: { password: "String" }`, which is about a column of that name. */
function givesType(tokens: readonly Token[], at: number): boolean {
  const [colon, value, after] = tokens.slice(at + 1, at + 4);
  return isMark(colon, ":") && value?.kind === "text" && TYPE_NAME.test(value.text) && isMark(after, ",", "}");
}

/** It follows variables, also into other scripts, by their names alone. */
function assignedSpot(scripts: readonly Script[]): Spot | undefined {
  const names = new Set(["password"]);
  // A set's iterator also visits what is added on the way.
  for (const name of names) {
    for (const { file, tokens } of scripts) {
      for (const [at, token] of tokens.entries()) {
        const start = token.text === name && !givesType(tokens, at) ? valueStartAfter(tokens, at) : undefined;
        for (const { kind, text, line } of start === undefined ? [] : outcomesFrom(tokens, start)) {
          if (kind === "text" && text !== "") return { file, line };
          if (kind === "name") names.add(text);
        }
      }
    }
  }
  return undefined;
}

function showsPassword(line: string): boolean {
  const comment = line.search(COMMENT_START);
  return IN_URL.test(line) || (comment >= 0 && IN_COMMENT.test(line.slice(comment)));
}

function shownSpot(scripts: readonly Script[]): Spot | undefined {
  return scripts
    .map(({ file, source }) => ({ file, line: source.split("\n").findIndex(showsPassword) + 1 }))
    .find(({ line }) => line > 0);
}

/** The first that is found, in the script or in what it imports. */
export function findWrittenPassword(
  gathered: Pick<Gathered, "source" | "language" | "scripts">,
): WrittenPassword | undefined {
  const { language } = gathered;
  const scripts = [{ name: undefined, source: gathered.source }, ...gathered.scripts].map(({ name, source }) => ({
    file: name,
    source,
    tokens: tokensOf(source, language),
  }));
  const spot = assignedSpot(scripts) ?? shownSpot(scripts);
  if (spot === undefined) return undefined;
  const reason = `A password is written out here, for anyone who gets the script to read. Use ${SECRET_CALLS[language]} in its place.`;
  return { ...spot, reason, isRefused: usesClickHouse(scripts, language) };
}

/** With its place, as a page shows it. */
export function passwordText({ file, line, reason }: WrittenPassword): string {
  return `${file === undefined ? "Line" : `${file}, line`} ${line}: ${reason}`;
}
