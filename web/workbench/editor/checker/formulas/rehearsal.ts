// Makes one call of the API on stand-in tables, so that the operator itself says which columns it gives.

import { Table } from "../../../../api/table/table.ts";
import { nodeOf } from "../../../../api/table/table-handle.ts";
import type { Column } from "../../../../engine/columns/column.ts";
import { visibleColumns } from "../../../../engine/columns/format-column.ts";
import { type Node, ts } from "../compiler.ts";
import type { Problem } from "../protocol.ts";
import { columnMeantBy, problemIn, wordsIn } from "./fault.ts";
import type { LiteralText } from "./literal-text.ts";
import type { ScriptReader } from "./script-reader.ts";
import { isUncertain, mayBeVariable, type ScriptNames, type Shape } from "./shape.ts";
import type { StandIns } from "./stand-ins.ts";

export interface Stage {
  readonly reader: ScriptReader;
  readonly standIns: StandIns;
  readonly names: ScriptNames;
  shapeOf(node: Node): Shape | undefined;
}

export interface Outcome {
  readonly shape?: Shape | undefined;
  readonly problem?: Problem | undefined;
}

const WORDS: ReadonlyMap<string, unknown> = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Lists may hold each other, or the same one many times over. */
const MOST_VALUES: number = 2_000;

function giveUp(): never {
  throw new Error("Only a run can tell this value.");
}

/** Such an aggregation has a row even on an empty table, for which it would evaluate formulas. */
function keepsEmptyGroups(method: string, args: readonly unknown[]): boolean {
  return /aggBy$/i.test(method) && args.some((arg) => arg === true || "preserveEmpty" in Object(arg));
}

export class Rehearsal {
  readonly #stage: Stage;
  readonly #texts: LiteralText[] = [];
  readonly #shapes: Shape[] = [];
  readonly #certainColumns: Set<Column> = new Set();
  #values: number = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  ofMethod(call: Node, shape: Shape, method: string): Outcome {
    return this.#outcomeOf(() => {
      const table = this.#tableOf(shape);
      const args = this.#valuesOf(call.arguments);
      return keepsEmptyGroups(method, args) ? giveUp() : Reflect.apply(Reflect.get(table, method), table, args);
    });
  }

  ofFunction(call: Node): Outcome {
    return this.#outcomeOf(() => this.#resultOf(call));
  }

  #outcomeOf(perform: () => unknown): Outcome {
    return this.#stage.standIns.briefly(() => {
      try {
        const result = perform();
        return result instanceof Table ? { shape: this.#shapeOf(result) } : {};
      } catch (error) {
        return { problem: this.#problemOf(error) };
      }
    });
  }

  #problemOf(error: unknown): Problem | undefined {
    const column = columnMeantBy(error);
    if (column === undefined ? this.#namesUncertain() : mayBeVariable(column, this.#stage.names)) return undefined;
    return this.#texts.map((text) => problemIn(text, error)).find((problem) => problem !== undefined);
  }

  #namesUncertain(): boolean {
    const words = this.#texts.flatMap(({ text }) => wordsIn(text));
    return this.#shapes.some((shape) => words.some((word) => isUncertain(word, shape, this.#stage.names)));
  }

  #shapeOf(table: Table): Shape {
    const namesUncertain = this.#namesUncertain();
    const isCertain = (name: string, column: Column): boolean =>
      this.#certainColumns.has(column) || !(namesUncertain || this.#shapes.some((shape) => shape.get(name) === null));
    const columns = visibleColumns(nodeOf(table).columns);
    return new Map(Array.from(columns, ([name, column]) => [name, isCertain(name, column) ? column.type : null]));
  }

  #tableOf(shape: Shape): Table {
    const table = this.#stage.standIns.tableOf(shape);
    this.#shapes.push(shape);
    for (const [name, column] of nodeOf(table).columns) if (shape.get(name)) this.#certainColumns.add(column);
    return table;
  }

  #resultOf(call: Node): unknown {
    const { reader, standIns } = this.#stage;
    return (standIns.functions.get(reader.apiNameOf(call) ?? "") ?? giveUp())(...this.#valuesOf(call.arguments));
  }

  #valuesOf(nodes: readonly Node[] = []): unknown[] {
    return nodes.flatMap((node) => {
      if (!ts.isSpreadElement(node)) return [this.#valueOf(node)];
      const list = this.#valueOf(node.expression as Node);
      return Array.isArray(list) ? list : giveUp();
    });
  }

  #valueOf(given: Node): unknown {
    const { reader } = this.#stage;
    if (++this.#values > MOST_VALUES) giveUp();
    const shape = this.#stage.shapeOf(given);
    if (shape !== undefined) return this.#tableOf(shape);
    const node = reader.resolve(given);
    const literal = reader.textOf(node);
    if (literal?.holes.length === 0) {
      this.#texts.push(literal);
      return literal.text;
    }
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (node.operator === ts.SyntaxKind.MinusToken && ts.isNumericLiteral(node.operand as Node)) {
      return -Number(node.operand?.text);
    }
    if (ts.isArrayLiteralExpression(node)) return this.#valuesOf(node.elements);
    if (ts.isObjectLiteralExpression(node)) return Object.fromEntries(node.properties?.map(this.#entryOf, this) ?? []);
    if (ts.isCallExpression(node)) {
      const result = this.#resultOf(node);
      // A table whose shape is not known must not come in with its rows.
      return result instanceof Table ? giveUp() : result;
    }
    return WORDS.has(node.getText()) ? WORDS.get(node.getText()) : giveUp();
  }

  #entryOf(property: Node): [string, unknown] {
    const key = ts.isPropertyAssignment(property) ? property.name?.text : undefined;
    return [key ?? giveUp(), this.#valueOf(property.initializer as Node)];
  }
}
