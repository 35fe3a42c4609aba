// Compiles the formula of a format. Colours and patterns are known only here, so names such as RED, TAN and Date mean
// nothing in other formulas. Whatever lies between them is an ordinary expression.

import { columnNamed } from "../../engine/columns/column.ts";
import { formatColumnOf, visibleColumns, WHOLE_ROW } from "../../engine/columns/format-column.ts";
import { nearestName } from "../../engine/errors/nearest-name.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { LONG, STRING } from "../../engine/types/data-type.ts";
import { resolveCall } from "../calls/call.ts";
import { describeMismatch } from "../calls/overload-resolution.ts";
import { Checker } from "../checker.ts";
import { assume, type Expression, NULL } from "../expression.ts";
import { compileCondition, type Formula } from "../formula.ts";
import type { FormulaTable } from "../formula-table.ts";
import { LIBRARY_CONSTANTS } from "../library/library.ts";
import { conditionalOf } from "../logic.ts";
import type { Site } from "../site.ts";
import { parseExpression } from "../syntax/parser.ts";
import { parseCondition } from "../syntax/query-string.ts";
import type { Syntax, SyntaxOf } from "../syntax/syntax.ts";
import { NAMED_COLORS } from "./color-names.ts";
import { FORMAT_FUNCTIONS, textAsColor } from "./functions.ts";
import { PATTERN_KINDS } from "./patterns.ts";
import { COLOR, encodeColor } from "./style.ts";

const NO_FORMATTING = "NO_FORMATTING";

/** Another spelling of the target `*`. */
const ROW_ALIAS = "__ROWFORMATTED";

export interface FormatRule {
  /** A column's name, or WHOLE_ROW. */
  readonly target: string;
  readonly text: string;
  /** Where in the text the expression starts. */
  readonly start: number;
  /** The rows that fail it get no format. */
  readonly condition?: string;
}

class FormatChecker {
  readonly plain: Checker;

  constructor(
    private readonly context: OperatorContext,
    private readonly table: FormulaTable,
    text: string,
    whole: Syntax,
  ) {
    this.plain = new Checker(context, table, text, whole);
  }

  check(syntax: Syntax): Expression {
    const site = this.siteOf(syntax);
    if (syntax.kind === "conditional") return this.checkConditional(syntax, site);
    if (syntax.kind === "name") return this.checkName(syntax.name, site) ?? this.checkPlain(syntax);
    return (syntax.kind === "call" ? this.checkCall(syntax, site) : undefined) ?? this.checkPlain(syntax);
  }

  siteOf(syntax: Syntax): Site {
    return this.plain.planner.siteOf(syntax);
  }

  private checkPlain(syntax: Syntax): Expression {
    return this.plain.planner.runnable(this.plain.check(syntax));
  }

  private checkName(name: string, site: Site): Expression | undefined {
    const { columns } = this.table;
    const { scope } = this.context.engine;
    if (columns.has(name) || scope.has(name) || LIBRARY_CONSTANTS.has(name)) return undefined;
    if (name === NO_FORMATTING) return NULL;
    const rgb = NAMED_COLORS.get(name);
    if (rgb !== undefined) return site.constant(COLOR, encodeColor(rgb));
    const nearest = nearestName(name, [...columns.keys(), ...scope.names(), ...NAMED_COLORS.keys(), NO_FORMATTING]);
    if (nearest !== undefined) site.fail(`Unknown column, variable or colour "${name}". Did you mean "${nearest}"?`);
    return undefined;
  }

  /** Beside a colour, text is one too. */
  private checkConditional({ condition, whenTrue, whenFalse }: SyntaxOf<"conditional">, site: Site): Expression {
    const mask = this.plain.planner.runnable(this.plain.checkCondition(condition));
    const [first, second] = [this.check(whenTrue), this.check(whenFalse)];
    if (first.type !== COLOR && second.type !== COLOR) return conditionalOf(mask, first, second, site);
    const colors = [textAsColor(first, this.siteOf(whenTrue)), textAsColor(second, this.siteOf(whenFalse))] as const;
    return conditionalOf(mask, ...colors, site);
  }

  private checkCall({ name, args }: SyntaxOf<"call">, site: Site): Expression | undefined {
    const isScripts = typeof this.context.engine.scope.get(name) === "function";
    const overloads = FORMAT_FUNCTIONS.get(name)?.overloads.filter((each) => !(isScripts && each.yieldsToScript)) ?? [];
    if (overloads.length === 0) return undefined;
    const { signature } = overloads.find((each) => each.signature.length === args.length) ?? overloads[0] ?? {};
    const values = args.map((arg, index) => {
      const value = this.check(arg);
      return signature?.[index] === COLOR ? textAsColor(value, this.siteOf(arg)) : value;
    });
    return resolveCall(overloads, values, site) ?? site.fail(describeMismatch(name, overloads, values));
  }
}

/** The formula of a rule, and the name of the hidden column that it fills. */
export function compileFormat(
  context: OperatorContext,
  { columns, order }: Required<FormulaTable>,
  { target: written, text, start, condition }: FormatRule,
): { readonly name: string; readonly formula: Formula } {
  const table = { columns: visibleColumns(columns), order };
  const target = written === ROW_ALIAS && !columns.has(written) ? WHOLE_ROW : written;
  const targetType = target === WHOLE_ROW ? undefined : columnNamed(table.columns, target).type;
  const syntax = parseExpression(text, start);
  const checker = new FormatChecker(context, table, text, syntax);
  const site = checker.siteOf(syntax);
  const value = textAsColor(checker.check(syntax), site);

  const pattern = PATTERN_KINDS.find(({ type }) => type === value.type);
  if (pattern === undefined && value.type !== COLOR) {
    site.fail(`A format must be a colour, Decimal(…) or Date(…), but this is ${value.type.name}.`);
  }
  if (pattern !== undefined && !pattern.suits.some((type) => type === targetType)) {
    const what = targetType === undefined ? "a whole row" : `"${target}", which is ${targetType.name}`;
    site.fail(`${pattern.type.name} cannot format ${what}.`);
  }

  const filter = condition === undefined ? undefined : compileCondition(context, table, parseCondition(condition));
  const expression = filter ? conditionalOf(filter.expression, value, assume(NULL, value.type), site) : value;
  return {
    name: formatColumnOf(target, pattern?.kind ?? "style"),
    formula: {
      expression: { ...expression, type: pattern === undefined ? LONG : STRING },
      inputs: new Set([...checker.plain.inputs, ...(filter?.inputs ?? [])]),
    },
  };
}
