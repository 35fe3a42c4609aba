import type { VariableOutline } from "../../../worker/protocol.ts";
import { findNodes, type Node, ts } from "./compiler.ts";
import type { QueryString } from "./query-strings.ts";
import { assignedName } from "./query-tokens.ts";

export interface KnownColumn {
  readonly name: string;
  /** Empty until the column exists. */
  readonly type: string;
  readonly origin: string;
}

/** The sandbox could send anything, and a name goes into the script and into Markdown. */
const PLAIN_NAME: RegExp = /^[\p{L}_$][\p{L}\p{N}_$]*(?:\[\])*$/u;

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
  const tables = variables.filter(({ name, columns }) => columns !== null && PLAIN_NAME.test(name));
  const live = tablesFor(query, tables).flatMap(({ name: origin, columns }) =>
    (columns ?? []).map(({ name, type }) => ({ name, type, origin: `A column of \`${origin}\`.` })),
  );
  const chainStart = chainAround(query.call).getStart();
  const made = queries
    .filter(({ start }) => chainStart < start && start < query.start)
    .flatMap(({ tokens }) => assignedName(tokens) ?? [])
    .map((name) => ({ name, type: "", origin: "A column that an earlier formula makes." }));
  const byName = new Map<string, KnownColumn>();
  for (const column of [...live, ...made]) {
    if (!byName.has(column.name) && PLAIN_NAME.test(column.name) && PLAIN_NAME.test(column.type || "none")) {
      byName.set(column.name, column);
    }
  }
  return [...byName.values()];
}
