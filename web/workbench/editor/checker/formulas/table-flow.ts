// Follows tables' columns through a script's variables and chains of calls, and checks each call that it can.

import { type DataType, INSTANT } from "../../../../engine/types/data-type.ts";
import { type Node, ts } from "../compiler.ts";
import type { Problem } from "../protocol.ts";
import { problemIn } from "./fault.ts";
import { PARSERS } from "./parse.ts";
import { planFormula } from "./plan-formula.ts";
import { KEEPS_COLUMNS, PASSES_COLUMNS, QUERY_METHODS, type QueryMethod } from "./query-methods.ts";
import { type Outcome, Rehearsal, type Stage } from "./rehearsal.ts";
import type { ScriptReader } from "./script-reader.ts";
import type { ScriptNames, Shape } from "./shape.ts";
import { OPERATIONS, type StandIns } from "./stand-ins.ts";

/** The sources whose columns do not depend on their arguments. */
const SOURCES: ReadonlyMap<string, Shape> = new Map<string, Shape>([
  ["emptyTable", new Map()],
  ["timeTable", new Map([["Timestamp", INSTANT]])],
]);

/** Whether the script is ready for the node to fail. */
function isTried(node: Node): boolean {
  const { parent } = node;
  return !ts.isSourceFile(node) && ((parent.tryBlock === node && parent.catchClause !== undefined) || isTried(parent));
}

export class TableFlow implements Stage {
  readonly reader: ScriptReader;
  readonly standIns: StandIns;
  readonly names: ScriptNames;
  /** Those of the calls whose shape has been asked for. */
  readonly problems: Problem[] = [];
  readonly #shapes: Map<Node, Shape | undefined> = new Map();

  constructor(reader: ScriptReader, standIns: StandIns, names: ScriptNames) {
    this.reader = reader;
    this.standIns = standIns;
    this.names = names;
    standIns.declare(names);
  }

  /** Undefined unless the expression is surely a table, with just these columns. */
  shapeOf(node: Node): Shape | undefined {
    if (!this.#shapes.has(node)) {
      // An expression that leads back to itself is not known.
      this.#shapes.set(node, undefined);
      this.#shapes.set(node, ts.isCallExpression(node) ? this.#shapeOfCall(node) : this.#shapeBehind(node));
    }
    return this.#shapes.get(node);
  }

  #shapeBehind(node: Node): Shape | undefined {
    const value = this.reader.behind(node);
    const derived = value && this.shapeOf(value);
    const live = this.reader.liveShapeOf(node);
    if (derived === undefined) return live;
    return new Map(Array.from(derived, ([name, type]) => [name, type ?? live?.get(name) ?? null]));
  }

  #shapeOfCall(call: Node): Shape | undefined {
    const callee = call.expression as Node;
    if (ts.isIdentifier(callee)) return this.#shapeOfFunction(call);
    const name = callee.name?.text ?? "";
    const isOperation = ts.isPropertyAccessExpression(callee) && OPERATIONS.has(name);
    const shape = isOperation ? this.shapeOf(callee.expression as Node) : undefined;
    if (shape === undefined) return undefined;
    const method = QUERY_METHODS.get(name);
    if (method?.gives !== undefined) return this.#shapeAfterFormulas(call, shape, method);
    const result = this.#noted(call, new Rehearsal(this).ofMethod(call, shape, name));
    return KEEPS_COLUMNS.has(name) ? shape : result;
  }

  #shapeOfFunction(call: Node): Shape | undefined {
    const name = this.reader.apiNameOf(call) ?? "";
    const first = call.arguments?.[0];
    if (PASSES_COLUMNS.has(name)) return first && this.shapeOf(first);
    if (this.standIns.functions.has(name)) return this.#noted(call, new Rehearsal(this).ofFunction(call));
    return SOURCES.get(name);
  }

  #shapeAfterFormulas(call: Node, own: Shape, method: QueryMethod): Shape | undefined {
    const { grammar, gives } = method;
    const formulas = this.reader.formulasOf(call, method);
    const made = new Map<string, DataType | null>();
    for (const literal of formulas) {
      let name: string | undefined;
      let type: DataType | null = null;
      try {
        const parsed = literal && PARSERS[grammar](literal.text);
        name = parsed && "name" in parsed ? parsed.name : undefined;
        const setting = { standIns: this.standIns, names: this.names, shape: new Map([...own, ...made]) };
        type = parsed && literal && planFormula(setting, grammar, parsed, literal);
      } catch (error) {
        this.#noted(call, { problem: literal ? problemIn(literal, error) : undefined });
      }
      if (name !== undefined) made.set(name, type);
      // A formula that cannot be read may make any column.
      else if (gives !== "own") return undefined;
    }
    return gives === "made" && formulas.length > 0 ? made : new Map([...own, ...made]);
  }

  #noted(call: Node, { shape, problem }: Outcome): Shape | undefined {
    if (problem !== undefined && !isTried(call)) this.problems.push(problem);
    return shape;
  }
}
