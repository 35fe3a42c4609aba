// Where a script gives its variables values.

import { findNodes, type Node, ts } from "../compiler.ts";
import { isTarget } from "../script-variables.ts";

const DECLARATIONS: readonly ((node: Node) => boolean)[] = [
  ts.isVariableDeclaration,
  ts.isParameter,
  ts.isBindingElement,
  ts.isFunctionDeclaration,
  ts.isFunctionExpression,
  ts.isClassDeclaration,
  ts.isEnumDeclaration,
  ts.isImportClause,
  ts.isImportSpecifier,
  ts.isNamespaceImport,
];

/** Brackets and type assertions, which leave a value as it is. */
export function isWrapper(node: Node): boolean {
  const wrappers = [ts.isParenthesizedExpression, ts.isAsExpression, ts.isNonNullExpression, ts.isSatisfiesExpression];
  return wrappers.some((test) => test(node));
}

export function isDeclared(name: Node): boolean {
  return name.parent.name === name && DECLARATIONS.some((test) => test(name.parent));
}

function isWritten(node: Node): boolean {
  const { parent } = node;
  if (isWrapper(parent)) return isWritten(parent);
  if (isDeclared(node)) {
    const isPlain = ts.isVariableDeclaration(parent) && ts.isVariableStatement(parent.parent.parent);
    return !isPlain || parent.initializer !== undefined;
  }
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const operator = parent.operatorToken?.kind ?? 0;
  if (operator >= FirstAssignment && operator <= LastAssignment) return parent.left === node;
  return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken || isTarget(node);
}

/** The names that are given a value, in the order of the text. */
export function writesIn(root: Node): Node[] {
  return findNodes(root, (node) => ts.isIdentifier(node) && isWritten(node));
}

/** The expression whose value the name gets, if it gets a whole one. */
export function writtenValueOf({ parent }: Node): Node | undefined {
  if (ts.isVariableDeclaration(parent)) return parent.initializer;
  return parent.operatorToken?.kind === ts.SyntaxKind.EqualsToken ? parent.right : undefined;
}

/** The statement of the script's top level that a node is in. */
export function topStatementOf(node: Node): Node {
  return ts.isSourceFile(node.parent) ? node : topStatementOf(node.parent);
}
