import type { VariableOutline } from "../../../worker/protocol.ts";
import { findNodes, type Node, ts } from "./compiler.ts";
import { type KnownColumn, knownColumns, tablesAmong } from "./known-columns.ts";
import type { QueryString } from "./query-strings.ts";

/** The whole chain of calls around a node, up to its statement or function. */
function chainAround(node: Node): Node {
  const { parent } = node;
  const isWhole =
    ts.isStatement(parent) ||
    ts.isFunctionLike(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isSourceFile(parent) ||
    parent.operatorToken?.kind === ts.SyntaxKind.EqualsToken;
  return isWhole ? node : chainAround(parent);
}

function mentionedIn(root: Node | undefined, variables: readonly VariableOutline[]): VariableOutline[] {
  const isVariable = (node: Node): boolean =>
    ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
  const nodes = root === undefined ? [] : findNodes(root, isVariable);
  return nodes.flatMap(({ text }) => variables.filter(({ name }) => name === text));
}

/** The live tables that a string is most likely about: those of its call, else of its chain, else the result. */
function tablesFor({ call }: QueryString, tables: readonly VariableOutline[]): readonly VariableOutline[] {
  const chain = chainAround(call);
  const { parent } = chain;
  const result = ts.isVariableDeclaration(parent) ? parent.name : parent.left;
  return [call, chain, result].map((root) => mentionedIn(root, tables)).find(({ length }) => length > 0) ?? tables;
}

/** The columns of the live tables that a string is about, and those that earlier strings of its chain make. */
export function columnsFor(
  query: QueryString,
  queries: readonly QueryString[],
  variables: readonly VariableOutline[],
): KnownColumn[] {
  const chainStart = chainAround(query.call).getStart();
  const earlier = queries.filter(({ start }) => chainStart < start && start < query.start);
  return knownColumns(tablesFor(query, tablesAmong(variables)), earlier);
}
