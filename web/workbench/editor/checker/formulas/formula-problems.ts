// The mistakes in a script's query strings that a run would surely meet. Offsets here are those of the checked module.

import type { ScriptText } from "../../../../engine/host.ts";
import { findNodes, type Node, type TypeChecker, ts } from "../compiler.ts";
import type { Problem, RuntimeOutline } from "../protocol.ts";
import { problemIn } from "./fault.ts";
import { LastRun } from "./last-run.ts";
import { PARSERS } from "./parse.ts";
import { CHANGES_FORMULAS } from "./query-methods.ts";
import { scriptNamesOf } from "./script-names.ts";
import { ScriptReader } from "./script-reader.ts";
import type { StandIns } from "./stand-ins.ts";
import { TableFlow } from "./table-flow.ts";

export interface CheckedScript {
  /** As the user wrote it. */
  readonly source: string;
  /** The scripts that it could import. */
  readonly saved: readonly ScriptText[];
  readonly tree: Node;
  readonly checker: TypeChecker;
}

function syntaxProblemsOf(call: Node, reader: ScriptReader): Problem[] {
  const method = reader.queryMethodOf(call);
  if (method === undefined) return [];
  return reader.formulasOf(call, method).flatMap((literal) => {
    if (literal === null) return [];
    try {
      PARSERS[method.grammar](literal.text);
      return [];
    } catch (error) {
      return problemIn(literal, error) ?? [];
    }
  });
}

/** The texts that run with it. It goes by names alone, so it gives too many rather than too few. */
function importedBy(source: string, saved: readonly ScriptText[]): string[] {
  const texts = new Set([source]);
  for (const text of texts) {
    if (!/\b(?:import|from)\b/.test(text)) continue;
    for (const { name, source } of saved) {
      const stem = name.slice(name.lastIndexOf("/") + 1).replace(/\.m?[jt]s$/, "");
      if (stem !== "" && text.includes(stem)) texts.add(source);
    }
  }
  return [...texts].slice(1);
}

/** Without stand-ins, it finds only syntax errors. */
export function formulaProblems(
  { source, saved, tree, checker }: CheckedScript,
  runtime: RuntimeOutline,
  standIns: StandIns | null,
): Problem[] {
  const reader = new ScriptReader(tree, checker, new LastRun(source, runtime));
  const calls = findNodes(tree, ts.isCallExpression);
  const others = [...runtime.texts.slice(1), ...importedBy(source, saved)];
  const isUsual = ![source, ...others].some((text) => CHANGES_FORMULAS.test(text));
  const flow = standIns && isUsual ? new TableFlow(reader, standIns, scriptNamesOf(tree, runtime, others)) : null;
  for (const call of calls) flow?.shapeOf(call);
  const problems = [...calls.flatMap((call) => syntaxProblemsOf(call, reader)), ...(flow?.problems ?? [])];
  return [...new Map(problems.map((problem) => [problem.start, problem])).values()];
}
