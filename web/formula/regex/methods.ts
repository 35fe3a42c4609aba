// The methods of String that take a regular expression. The kernels run every pattern that they can.

import { isStackOverflow } from "../../engine/errors/stack-overflow.ts";
import { arrayOf, BOOLEAN, type DataType, STRING } from "../../engine/types/data-type.ts";
import { finishDrafts } from "../../wasm/pool/drafts.ts";
import { matchWhole, replaceMatches, splitAtMatches } from "../../wasm/text/regex.ts";
import type { Attempt } from "../../wasm/text/text.ts";
import { both, countSelected, differences, unselected } from "../../wasm/vector/mask.ts";
import { type PoolCode, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { Automaton } from "./automaton.ts";
import { JavaRegex, TOO_MANY_CHOICES } from "./java-regex.ts";
import type { Program } from "./program.ts";

/** A formula that meets more patterns than this compiles some of them again. */
const MOST_KEPT_PATTERNS = 100;

interface Pattern {
  readonly regex: JavaRegex;
  readonly program: Program | undefined;
  automaton?: Automaton;
}

interface Method<Values extends unknown[]> {
  readonly type: DataType;
  /** `texts` are the rows of one pattern and one replacement, and `rest` their last argument. Undefined leaves them to `script`. */
  kernel(pattern: Pattern, program: Program, texts: Vector, rest: Vector | undefined): Vector | undefined;
  script(regex: JavaRegex, text: string, ...values: Values): unknown;
}

function sameAs(values: Vector, pending: Vector): Vector {
  const first = Vector.filled(values.wasm, values.storage, values.count, values.filter(pending).at(0));
  return both(pending, unselected(differences(values, first)));
}

/** The arguments are the texts, the patterns and perhaps one more. A constant pattern is checked at the call. */
function planOf<Values extends unknown[]>(method: Method<Values>, args: readonly Expression[], site: Site): Expression {
  const { wasm } = site.context;
  const kept = new Map<string, Pattern>();
  const patternOf = (text: string): Pattern => {
    if (!kept.has(text)) {
      const regex = new JavaRegex(text, wasm.pool.heap);
      if (kept.size === MOST_KEPT_PATTERNS) kept.clear();
      kept.set(text, { regex, program: regex.compile() });
    }
    return kept.get(text) as Pattern;
  };
  const patternAt = (code: unknown): Pattern => {
    try {
      return patternOf(wasm.pool.text(code as PoolCode));
    } catch (error) {
      return site.fail((error as Error).message, error);
    }
  };
  if (args[1]?.constant) patternAt(args[1].constant);

  const attempt = ([texts, ...others]: readonly Vector[]): Attempt => {
    const { count } = texts as Vector;
    const [patterns, rest] = others.map((each) => (each.storage === Storage.Code ? finishDrafts(each) : each)) as [
      Vector,
      Vector?,
    ];
    const values = patterns.sibling(method.type.storage);
    const [pending, unsure] = [1, 0].map((cell) => Vector.filled(wasm, Storage.Int8, count, cell)) as [Vector, Vector];
    const runFirst = (): void => {
      const chosen = sameAs(patterns, pending);
      const rows = rest?.storage === Storage.Code ? sameAs(rest, chosen) : chosen;
      const pattern = patternAt(patterns.filter(rows).at(0));
      const made =
        pattern.program && method.kernel(pattern, pattern.program, (texts as Vector).filter(rows), rest?.filter(rows));
      made?.spreadInto(values, rows);
      if (made === undefined) rows.filter(rows).spreadInto(unsure, rows);
      unselected(rows).filter(rows).spreadInto(pending, rows);
    };
    while (countSelected(pending) > 0) wasm.scratch.scoped(runFirst);
    return { values, unsure };
  };
  const compute = (text: string, pattern: string, ...values: Values): unknown => {
    try {
      return method.script(patternOf(pattern).regex, text, ...values);
    } catch (error) {
      throw isStackOverflow(error) ? new RangeError(TOO_MANY_CHOICES) : error;
    }
  };
  return perDistinct(method.type, args, compute, site, { attempt });
}

export function matchesOf(args: readonly Expression[], site: Site): Expression {
  const kernel = (pattern: Pattern, program: Program, texts: Vector): Vector => {
    pattern.automaton ??= new Automaton(program);
    return matchWhole(program, pattern.automaton, texts);
  };
  return planOf({ type: BOOLEAN, kernel, script: (regex, text) => regex.matches(text) }, args, site);
}

export function replacementOf(args: readonly Expression[], site: Site, isEvery: boolean): Expression {
  const kernel = ({ regex }: Pattern, program: Program, texts: Vector, replacements?: Vector): Vector | undefined => {
    let pieces: (string | number)[];
    try {
      pieces = regex.piecesOf(texts.wasm.pool.text(replacements?.at(0) as PoolCode));
    } catch {
      // A wrong replacement is an error only for a text that matches.
      return undefined;
    }
    return replaceMatches(program, texts, pieces, isEvery);
  };
  const script = (regex: JavaRegex, text: string, by: string): string => regex.replace(text, by, isEvery);
  return planOf({ type: STRING, kernel, script }, args, site);
}

export function splitOf(args: readonly Expression[], site: Site): Expression {
  const kernel = (_: Pattern, program: Program, texts: Vector, limits?: Vector): Vector =>
    splitAtMatches(program, texts, limits ?? Vector.filled(texts.wasm, Storage.Int32, texts.count, 0));
  const script = (regex: JavaRegex, text: string, limit: number = 0): string[] => regex.split(text, limit);
  return planOf({ type: arrayOf(STRING), kernel, script }, args, site);
}
