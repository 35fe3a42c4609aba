// Makes the nodes of one formula's plan, and the expressions that run them.
//
// A function's type is known only to the code that makes its expression. So a node gets its expression as it is made,
// and the plan stays plain data by leaving that here. A pass pays only for the nodes that it replaces.

import type { OperatorContext } from "../../engine/graph/operator.ts";
import { STRING } from "../../engine/types/data-type.ts";
import type { Expression } from "../expression.ts";
import { Site } from "../site.ts";
import { expressionFor } from "./operations.ts";
import type { Leaf, Operation, Plan, Step } from "./plan.ts";

const CALLS: ReadonlySet<Step["kind"]> = new Set(["call", "method", "staticCall"]);

export class Planner {
  private readonly expressions = new Map<Plan, Expression>();

  constructor(
    private readonly context: OperatorContext,
    private readonly text: string,
  ) {}

  siteOf({ offset }: { readonly offset: number }): Site {
    return new Site(this.context, this.text, offset);
  }

  runnable(plan: Plan): Expression {
    return this.expressions.get(plan) as Expression;
  }

  /** The expression must have a constant. */
  constant(expression: Expression, offset: number): Plan {
    return this.node({ kind: "constant", cell: expression.constant ?? 0 }, [], expression, offset, false);
  }

  leaf(leaf: Leaf, expression: Expression, offset: number): Plan {
    const varies = leaf.kind !== "wholeColumn" && leaf.kind !== "variable";
    return this.node(leaf, [], expression, offset, varies);
  }

  /** It throws if the operands do not suit. */
  operation(operation: Operation, operands: readonly Plan[], offset: number): Plan {
    const expression = expressionFor(
      operation,
      operands.map((operand) => this.runnable(operand)),
      this.siteOf({ offset }),
    );
    const isScripted =
      expression.isScripted || (expression.withType !== undefined && expression.constant === undefined);
    // An impure built-in may be random or read the clock. One that works on an array, or a String's method, can only throw.
    const onlyThrows =
      operands.some(({ type }) => type.element) || (operation.kind === "method" && operands[0]?.type === STRING);
    const isVolatile = CALLS.has(operation.kind) && !expression.isPure && !onlyThrows;
    const varies = isScripted || isVolatile || operands.some((operand) => operand.varies);
    return this.node(operation, operands, expression, offset, varies);
  }

  node(step: Step, operands: readonly Plan[], expression: Expression, offset: number, varies: boolean): Plan {
    const { type, isPure, isScripted, withType } = expression;
    const plan = { step, operands, type, isUntyped: withType !== undefined, isScripted, isPure, varies, offset };
    this.expressions.set(plan, expression);
    return plan;
  }
}
