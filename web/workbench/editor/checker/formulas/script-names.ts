import { findNodes, type Node, ts } from "../compiler.ts";
import type { RuntimeOutline } from "../protocol.ts";
import type { ScriptNames } from "./shape.ts";
import { isDeclared, writesIn, writtenValueOf } from "./writes.ts";

/** The ways to give formulas a name that is no variable. */
export const ADDS_NAMES: RegExp = /\b(?:addParam|ExecutionContext)\b/;

function callsOf(method: string, tree: Node): Node[] {
  return findNodes(tree, (node) => ts.isCallExpression(node) && node.expression?.name?.text === method);
}

function textsIn(node: Node | undefined): string[] {
  return node === undefined ? [] : findNodes(node, ts.isStringLiteralLike).map(({ text = "" }) => text);
}

/** It lists too much rather than too little: also local names, and columns that the script asks about before it uses them. */
export function scriptNamesOf(tree: Node, { variables }: RuntimeOutline, otherTexts: readonly string[]): ScriptNames {
  const parameters = callsOf("addParam", tree).map((call) => call.arguments?.[0]);
  const others = [
    ...variables.map(({ name }) => name),
    ...parameters.flatMap(textsIn),
    ...callsOf("hasColumns", tree).flatMap((call) => (call.arguments ?? []).flatMap(textsIn)),
  ];
  const listed = new Map(others.map((name) => [name, false]));
  for (const name of [...findNodes(tree, (node) => ts.isIdentifier(node) && isDeclared(node)), ...writesIn(tree)]) {
    listed.set(name.text ?? "", ts.isFunctionLike(writtenValueOf(name) ?? name.parent));
  }
  const mentions = findNodes(tree, (node) => ts.isIdentifier(node) && ADDS_NAMES.test(node.text ?? ""));
  const literals = parameters.filter((name) => name !== undefined && ts.isStringLiteralLike(name));
  return { listed, isOpen: mentions.length > literals.length || otherTexts.some((text) => ADDS_NAMES.test(text)) };
}
