// The texts in a Python script, and what it does with each.
import { isMark, type Token } from "./tokens.ts";

export interface Use {
  /** With `isWhole` false, only how the text starts. */
  readonly text: string;
  readonly isWhole: boolean;
  readonly role: "read" | "written" | "secret" | "other";
  readonly line: number;
}

interface Call {
  /** What stands before the bracket, with its dots, as in "parquet.read". */
  readonly callee: string;
  /** Where it opens among the statement's tokens. */
  readonly start: number;
  place: number;
}

const READER: RegExp =
  /(^|\.)(read_(csv|json|excel|arrow|feather|parquet)|(csv|parquet)\.read|add_calendar_from_file)$/;
const WRITER: RegExp = /(^|\.)(download|write_csv|(csv|parquet)\.write|to_(csv|parquet|json|excel))$/;
const SECRET: RegExp = /(^|\.)(secret|getenv|environ(\.get)?)$/;
const JOINER: RegExp = /(^|\.)(path\.join|Path|joinpath)$/;

/** The names that are only ever assigned one text. */
export function constantsIn(statements: readonly (readonly Token[])[]): Map<string, string> {
  const counts = new Map<string, number>();
  const constants = new Map<string, string>();
  for (const statement of statements) {
    const [first, second] = statement;
    const isBinding = ["def", "for", "with"].includes(first?.text ?? "");
    for (const [at, { kind, text }] of statement.entries()) {
      const isAssigned = at === 0 ? isMark(second, "=", ":", "+", ",") : isBinding;
      if (kind === "name" && isAssigned) counts.set(text, (counts.get(text) ?? 0) + 1);
    }
    const value = statement.at(-1) as Token;
    const isPlain = statement.length === (isMark(second, ":") ? 5 : 3) && isMark(statement.at(-2), "=");
    if (first !== undefined && isPlain && value.kind === "text") constants.set(first.text, value.text);
  }
  return new Map([...constants].filter(([name]) => counts.get(name) === 1));
}

function calleeBefore(statement: readonly Token[], end: number): string {
  let start = end - 1;
  while (isMark(statement[start - 1], ".") && statement[start - 2]?.kind === "name") start -= 2;
  if (statement[start]?.kind !== "name") return "";
  return statement
    .slice(start, end)
    .map(({ text }) => text)
    .join("");
}

function roleOf(statement: readonly Token[], at: number, call: Call | undefined): Use["role"] {
  if (call === undefined) return "other";
  const keyword = isMark(statement[at - 1], "=") ? statement[at - 2]?.text : undefined;
  const isFirst = keyword === undefined ? call.place === 0 && at === call.start + 1 : keyword === "path";
  if (WRITER.test(call.callee)) return "written";
  if (!isFirst) return "other";
  if (SECRET.test(call.callee) && !isMark(statement[at + 2], "=")) return "secret";
  if (READER.test(call.callee)) return "read";
  const mode = statement.slice(at + 1, at + 5).find(({ kind }) => kind === "text")?.text ?? "";
  return call.callee === "open" && /^[wx][bt+]*$/.test(mode) ? "written" : "other";
}

export function usesIn(statement: readonly Token[], constants: ReadonlyMap<string, string>): Use[] {
  const uses: Use[] = [];
  const calls: Call[] = [];
  /** The texts so far of a path that is put together of steps, as in `Path("data") / "a.csv"`. */
  let steps: string[] = [];
  for (const [at, token] of statement.entries()) {
    const { kind, line } = token;
    const [call, before, after] = [calls.at(-1), statement[at - 1], statement[at + 1]];
    if (isMark(token, "(", "[", "{")) calls.push({ callee: calleeBefore(statement, at), start: at, place: 0 });
    else if (isMark(token, ")", "]", "}")) calls.pop();
    else if (isMark(token, ",") && call !== undefined) call.place++;
    const isValue = kind === "name" && !isMark(before, ".") && !isMark(after, "=", ":");
    const text = isValue ? constants.get(token.text) : kind === "text" || kind === "template" ? token.text : undefined;
    if (text === undefined) continue;
    const role = roleOf(statement, at, call);
    const isWhole = kind !== "template" && (role === "other" || isMark(after, ",", ")", "]"));
    uses.push({ text, isWhole, role, line });
    const isStep = isMark(before, "/") || (isMark(before, ",") && JOINER.test(call?.callee ?? ""));
    steps = isWhole ? [...(isStep ? steps : []), text] : [];
    if (steps.length > 1) uses.push({ text: steps.join("/"), isWhole, role: "other", line });
  }
  return uses;
}
