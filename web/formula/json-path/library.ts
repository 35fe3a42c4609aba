// The plans of the functions on JSON text. web/formula/library/json.ts declares them.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { BOOLEAN, type DataType } from "../../engine/types/data-type.ts";
import { checkJson, Fault, type JsonProblem, MOST_DEPTH, pickJson } from "../../wasm/json/json-path.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { perPattern } from "../evaluation/per-pattern.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { parseJsonPath } from "./path.ts";

const LONGEST_EXCERPT = 40;

function describeFault({ text, fault, start }: JsonProblem): string {
  const place = `at character ${start + 1}`;
  if (fault === Fault.CutShort) return text.trim() === "" ? "it is empty" : "it ends too early";
  if (fault === Fault.ControlInString) return `the string ${place} has a line break or another control character`;
  if (fault === Fault.BadEscape) return `the string ${place} has an unknown escape`;
  if (fault === Fault.TooDeep) return `it is nested more than ${MOST_DEPTH} deep ${place}`;
  return `${describeValue(text.slice(start, start + LONGEST_EXCERPT))} is unexpected ${place}`;
}

function describeProblem(problem: JsonProblem, path: string, type: DataType): string {
  const { text, fault, start, end } = problem;
  if (fault !== Fault.None)
    return `${describeValue(text)} is not JSON: ${describeFault(problem)}. isJson tests for that.`;
  const value =
    end - start > LONGEST_EXCERPT ? `${text.slice(start, start + LONGEST_EXCERPT)}…` : text.slice(start, end);
  return `The JSON value at ${describeValue(path)} is ${value}, which is not a ${type.name}. jsonString takes any value.`;
}

export function jsonValueOf(type: DataType, text: Expression, path: Expression, site: Site): Expression {
  const compile = (written: string): ((vectors: readonly [Vector]) => Vector) => {
    const steps = parseJsonPath(written);
    return ([texts]) =>
      pickJson(texts, steps, type.storage, (problem) => {
        throw new RowError(describeProblem(problem, written, type));
      });
  };
  return perPattern(type, [text], path, compile, site);
}

export function isJsonOf(text: Expression): Expression {
  return overDrafts(BOOLEAN, [text], ([texts]) => checkJson(texts));
}
