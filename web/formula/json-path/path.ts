import { describeValue } from "../../engine/errors/describe-value.ts";
import { type JsonPath, MOST_DEPTH } from "../../wasm/json/json-path.ts";

const STEP = /\.([^.[\]*\s]+)|\[(-?\d{1,9})\]|\["((?:[^"\\]|\\.)*)"\]|\['((?:[^'\\]|\\.)*)'\]/sy;

/** Reads `$.orders[0]["unit price"]`. The `$`, and with it the first point, may be left out. */
export function parseJsonPath(text: string): JsonPath {
  const hasRoot = /^\$($|[.[])/.test(text);
  const before = hasRoot ? "" : /^[.[]/.test(text) ? "$" : "$.";
  const whole = before + text;
  const steps: (string | number)[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < whole.length; ) {
    const place = Math.max(STEP.lastIndex - before.length, 0) + 1;
    const match = STEP.exec(whole);
    if (match === null) {
      throw new Error(
        `${describeValue(text)} is not a JSON path: at character ${place}, write .name, ["any name"] or a position such as [0].`,
      );
    }
    const [, name, position, doubleQuoted, singleQuoted] = match;
    steps.push(name ?? (doubleQuoted ?? singleQuoted)?.replace(/\\(["'\\])/g, "$1") ?? Number(position));
    if (steps.length > MOST_DEPTH) throw new Error(`A JSON path can have ${MOST_DEPTH} steps at most.`);
  }
  return steps;
}
