// Has the engine's checker plan one formula, or those parts of it whose types are known.

import { nodeOf } from "../../../../api/table/table-handle.ts";
import { OperatorContext } from "../../../../engine/graph/operator.ts";
import { BOOLEAN, type DataType } from "../../../../engine/types/data-type.ts";
import { isClassName } from "../../../../formula/calls/member.ts";
import { Checker } from "../../../../formula/checker.ts";
import { compileAssignment, compileCondition } from "../../../../formula/formula.ts";
import type { FormulaTable } from "../../../../formula/formula-table.ts";
import { LIBRARY_FUNCTIONS } from "../../../../formula/library/library.ts";
import { childrenOf, type Syntax } from "../../../../formula/syntax/syntax.ts";
import type { LiteralText } from "./literal-text.ts";
import type { Parsed } from "./parse.ts";
import type { Grammar } from "./query-methods.ts";
import { isUncertain, mayBeVariable, type ScriptNames, type Shape } from "./shape.ts";
import type { StandIns } from "./stand-ins.ts";

export interface Setting {
  readonly standIns: StandIns;
  readonly shape: Shape;
  readonly names: ScriptNames;
}

/** Tells which parts of a formula mean the same in every run. */
class Certainty {
  readonly #setting: Setting;
  readonly #holes: readonly number[];

  constructor(setting: Setting, holes: readonly number[]) {
    this.#setting = setting;
    this.#holes = holes;
  }

  holdsFor(syntax: Syntax): boolean {
    return this.#holdsAtTop(syntax) && childrenOf(syntax).every((child) => this.holdsFor(child));
  }

  /** What can be checked by itself: whatever is wrong with one of these is wrong with the whole. */
  partsOf(syntax: Syntax): Syntax[] {
    // What stands beside a literal decides its type.
    if (syntax.kind === "literal") return [];
    if (this.holdsFor(syntax)) return [syntax];
    if (syntax.kind === "match") {
      return this.#isKnown(syntax.name) ? [{ ...syntax, match: { ...syntax.match, items: [] } }] : [];
    }
    const receiver = "receiver" in syntax ? syntax.receiver : undefined;
    const mayBeClass = (receiver?.kind === "name" || receiver?.kind === "field") && isClassName(receiver.name);
    const parts = childrenOf(syntax).flatMap((child) => (child === receiver && mayBeClass ? [] : this.partsOf(child)));
    const isUnknown = syntax.kind === "call" && this.#holdsAtTop(syntax) && !LIBRARY_FUNCTIONS.has(syntax.name);
    return isUnknown ? [...parts, { ...syntax, args: [] }] : parts;
  }

  #holdsAtTop(syntax: Syntax): boolean {
    const { names } = this.#setting;
    switch (syntax.kind) {
      case "literal":
        return !this.#hasHole(syntax.offset, syntax.token.text);
      case "name":
        return this.#isKnown(syntax.name);
      case "call":
        return !mayBeVariable(syntax.name, names);
      case "method":
        // `DateTimeUtils.f(X)` is `f(X)`.
        return syntax.receiver.kind === "name" && isClassName(syntax.receiver.name)
          ? !mayBeVariable(syntax.name, names)
          : true;
      case "match":
        return (
          this.#isKnown(syntax.name) &&
          syntax.match.items.every(({ written, offset }) => this.#isKnown(written) && !this.#hasHole(offset, written))
        );
      default:
        return true;
    }
  }

  #isKnown(name: string): boolean {
    return !isUncertain(name, this.#setting.shape, this.#setting.names);
  }

  #hasHole(offset: number, written: string): boolean {
    return this.#holes.some((hole) => offset <= hole && hole < offset + written.length);
  }
}

function planWhole(context: OperatorContext, table: FormulaTable, grammar: Grammar, parsed: Parsed): DataType {
  if (grammar === "assignment" && "name" in parsed) {
    const assignment = compileAssignment(context, table, parsed);
    return "column" in assignment ? assignment.column.type : assignment.formula.expression.type;
  }
  compileCondition(context, table, parsed);
  return BOOLEAN;
}

/** Gives the formula's type, or null if only a run can tell. It throws what a run would throw. */
export function planFormula(setting: Setting, grammar: Grammar, parsed: Parsed, literal: LiteralText): DataType | null {
  const { standIns, shape } = setting;
  const { text, syntax } = parsed;
  // A flag's text is only its condition.
  const skipped = literal.text.lastIndexOf(text);
  const certainty = new Certainty(
    setting,
    literal.holes.map((hole) => hole - skipped),
  );
  return standIns.briefly(() => {
    const { columns, rows } = nodeOf(standIns.tableOf(shape));
    // A static table allows all that any other does.
    const table: FormulaTable = { columns, order: { rows, kind: "static", shifted: (column) => column } };
    const context = new OperatorContext(standIns.engine, false);
    try {
      return context.wasm.scratch.scoped(() => {
        if (certainty.holdsFor(syntax)) return planWhole(context, table, grammar, parsed);
        for (const part of certainty.partsOf(syntax)) new Checker(context, table, text, syntax).check(part);
        return grammar === "assignment" ? null : BOOLEAN;
      });
    } finally {
      context.dispose();
    }
  });
}
