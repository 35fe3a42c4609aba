// Which strings of a Python script are formulas, filters or column names.
import type { VariableOutline } from "../../../worker/protocol.ts";
import { type KnownColumn, knownColumns, tablesAmong } from "../checker/known-columns.ts";
import type { Span } from "../checker/protocol.ts";
import { type Query, queryTokens } from "../checker/query-tokens.ts";
import { parameterFor } from "./explanations.ts";
import { argumentAt } from "./expressions.ts";
import type { OpenText } from "./open-text.ts";
import { PACKAGE, type Resolver } from "./resolver.ts";
import { contentOf, type Statement, type Token } from "./statements.ts";

/** The package's parameters that take them. The second are those of plots alone. */
const QUERY_PARAMETER: RegExp =
  /^(?:formulas?|filters?|cond(?:itions)?|by|on|joins|order_by|w?cols?|col_name|\w+_cols?|front|back|freeze|hide)$/;
const PLOT_PARAMETER: RegExp = /^(?:[xy](?:_low|_high)?|time|open|high|low|close|category|value|size|columns)$/;

/** In an f-string, these are Python again. */
const FIELD: RegExp = /\{\{|\}\}|\{[^{}]*\}?/g;

export interface QueryString extends Query, Span {
  /** The statement that has its call, and the tokens of that call up to its arguments. */
  readonly statement: Statement;
  readonly callee: readonly Token[];
  readonly fields: readonly Span[];
}

type Taker = Pick<QueryString, "statement" | "callee">;

export class QueryFinder {
  /** A list of strings has one call, which is resolved once. */
  readonly #answers: Map<string, boolean> = new Map();

  constructor(
    private readonly text: OpenText,
    private readonly resolver: () => Resolver,
  ) {}

  in(statement: Statement): QueryString[] {
    let holder: Taker | null | undefined;
    return statement.tokens.flatMap((token) => {
      if (token.kind !== "string") return [];
      const isArgument = argumentAt(statement.tokens, token.opener, token.start) !== undefined;
      if (!isArgument) holder ??= this.#takerOfVariable(statement) ?? null;
      const taker = isArgument ? this.#takerOf(statement, token) : holder;
      return taker ? read(token, taker) : [];
    });
  }

  #takerOf(statement: Statement, token: Token): Taker | undefined {
    const argument = argumentAt(statement.tokens, token.opener, token.start);
    if (argument === undefined || statement.tokens[token.opener]?.text === "{") return undefined;
    const key = `${statement.start} ${argument.opener} ${argument.position}`;
    if (!this.#answers.has(key)) {
      const resolver = this.resolver();
      const scope = this.text.scopeAt(token.start, statement.indent);
      const called = resolver.calleeOf(resolver.evaluate(argument.callee, scope, token.start));
      const name = called?.definition.parameters[parameterFor(called.definition, argument)]?.name ?? "";
      const module = called?.scope.module ?? "";
      const isPlotted = module.startsWith(`${PACKAGE}.plot`) && PLOT_PARAMETER.test(name);
      this.#answers.set(key, isPlotted || (module.startsWith(PACKAGE) && QUERY_PARAMETER.test(name)));
    }
    return this.#answers.get(key) ? { statement, callee: argument.callee } : undefined;
  }

  /** The call that later takes the variable which a statement assigns. */
  #takerOfVariable({ tokens: [name, sign], end }: Statement): Taker | undefined {
    if (sign?.text !== "=") return undefined;
    for (const statement of this.text.statements.filter(({ start }) => start > end)) {
      const isWhole = (index: number): boolean => /^[,)]$/.test(statement.tokens[index + 1]?.text ?? "");
      const use = statement.tokens.find(
        ({ text, opener }, index) => text === name?.text && opener >= 0 && isWhole(index),
      );
      const taker = use && this.#takerOf(statement, use);
      if (taker !== undefined) return taker;
    }
    return undefined;
  }
}

function read(token: Token, taker: Taker): QueryString {
  const { start, end } = contentOf(token);
  const fields: Span[] = [];
  const blank = (field: string, at: number): string => {
    if (field === "{{" || field === "}}") return field;
    fields.push({ start: start + at, end: start + at + field.length + Number(!field.endsWith("}")) });
    return " ".repeat(field.length);
  };
  const content = token.text.slice(start - token.start, end - token.start);
  const tokens = queryTokens(/f/i.test(token.prefix) ? content.replace(FIELD, blank) : content, start);
  return { ...taker, start, end, fields, tokens };
}

/** The live tables that a string is most likely about are those of its statement: its call's, its result, or else all. */
export function columnsFor(
  query: QueryString,
  queries: readonly QueryString[],
  variables: readonly VariableOutline[],
): KnownColumn[] {
  const tables = tablesAmong(variables);
  const { tokens } = query.statement;
  const mentionedIn = (run: readonly Token[]): VariableOutline[] =>
    run.flatMap(({ text }, index) => (run[index - 1]?.text === "." ? [] : tables.filter(({ name }) => name === text)));
  const fromCall = tokens.filter(({ start }) => start >= (query.callee[0]?.start ?? 0));
  const about = [fromCall, tokens].map(mentionedIn).find(({ length }) => length > 0) ?? tables;
  return knownColumns(
    about,
    queries.filter(({ start }) => start < query.start),
  );
}
