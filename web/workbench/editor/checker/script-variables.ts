// Turns a script into the TypeScript module that means the same, by inserting text.
//
// A name that is assigned but never declared gets a declaration, with the type of what it is given. And until a
// variable has its value, its name still means the global that it replaces, as in `const now = now()`.

import { findNodes, type Node, type TypeChecker, ts } from "./compiler.ts";
import { FILES } from "./declarations.ts";
import { type Insertion, Insertions } from "./insertions.ts";
import type { Project } from "./project.ts";

/** Each round types the variables whose values depend on those of the round before. */
const MOST_ROUNDS: number = 3;

const VALUE: number = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;

/** A variable whose type is to be worked out from its assignments. */
interface Untyped {
  readonly name: string;
  /** Where its name ends in the script's declaration of it, if there is one. */
  readonly end: number | null;
  /** Whether another function than its own assigns it. */
  readonly isShared: boolean;
}

function isAssignment(node: Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken?.kind === ts.SyntaxKind.EqualsToken;
}

/** Whether the node is what an assignment, a pattern or a loop writes to. */
export function isTarget(node: Node): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isTarget(parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node && isTarget(parent);
  const patterns = [
    ts.isArrayLiteralExpression,
    ts.isObjectLiteralExpression,
    ts.isSpreadElement,
    ts.isSpreadAssignment,
  ];
  return patterns.some((isPattern) => isPattern(parent)) && isTarget(parent);
}

function targetsIn(tree: Node): Node[] {
  return findNodes(tree, (node) => ts.isIdentifier(node) && isTarget(node));
}

function isTopLevelAssignment({ parent }: Node): boolean {
  return isAssignment(parent) && ts.isExpressionStatement(parent.parent) && ts.isSourceFile(parent.parent.parent);
}

export function functionAround(node: Node): Node | undefined {
  if (ts.isSourceFile(node)) return undefined;
  return ts.isFunctionLike(node) ? node : functionAround(node.parent);
}

/** The undeclared names, each with the places that assign it. */
function bareTargets(tree: Node, checker: TypeChecker): Map<string, Node[]> {
  const byName = new Map<string, Node[]>();
  for (const target of targetsIn(tree)) {
    const name = target.getText();
    if (checker.resolveName(name, target, VALUE, true) === undefined) {
      byName.set(name, [...(byName.get(name) ?? []), target]);
    }
  }
  return byName;
}

function earlyUsesOfGlobals(tree: Node, checker: TypeChecker, bare: ReadonlyMap<string, Node[]>): Insertion[] {
  const isEarlyUse = (node: Node): boolean => {
    if (!ts.isIdentifier(node) || node.parent.name === node) return false;
    const name = node.getText();
    const global = checker.resolveName(name, undefined, VALUE, false);
    if (global === undefined) return false;
    const symbol = checker.getSymbolAtLocation(node);
    const declaration = symbol === global ? bare.get(name)?.[0]?.parent : symbol?.valueDeclaration;
    if (declaration === undefined || declaration.getSourceFile() !== tree || node.end > declaration.end) return false;
    const isTopLevel = ts.isVariableDeclaration(declaration) && ts.isSourceFile(declaration.parent.parent.parent);
    return (symbol === global || isTopLevel) && !isTarget(node) && functionAround(node) === undefined;
  };
  return findNodes(tree, isEarlyUse).map((node) => ({ at: node.getStart(), text: "globalThis." }));
}

/** The `let x` and `let x = null` that a callback assigns. The compiler would take them to be still empty. */
function filledByCallbacks(tree: Node, checker: TypeChecker): Untyped[] {
  const declarations = targetsIn(tree).flatMap((target) => {
    const declaration = checker.resolveName(target.getText(), target, VALUE, true)?.valueDeclaration;
    if (declaration === undefined || !ts.isVariableDeclaration(declaration)) return [];
    const { type, initializer, parent } = declaration;
    const isEmpty = type === undefined && ["null", "undefined", undefined].includes(initializer?.getText());
    const isShared = functionAround(target) !== functionAround(declaration);
    return isEmpty && isShared && ts.isVariableStatement(parent.parent) ? [declaration.name as Node] : [];
  });
  return Array.from(new Set(declarations), (name) => ({ name: name.getText(), end: name.end, isShared: true }));
}

/** The one type that all the assignments agree on. */
function agreedType({ name, end }: Untyped, module: Insertions, project: Project): string | undefined {
  const { checker } = project;
  const tree = project.tree(FILES.script);
  const mentions = findNodes(tree, (node) => ts.isIdentifier(node) && node.text === name);
  const declaration = mentions.find((node) => module.toScript(node.end) === end) ?? tree;
  const variable = checker.resolveName(name, declaration, VALUE, true);
  const uses = mentions.filter((node) => checker.resolveName(name, node, VALUE, true) === variable);
  const texts = new Set<string>();
  for (const { parent } of uses.filter(isTarget)) {
    const value = isAssignment(parent) ? parent.right : undefined;
    if (value === undefined) return undefined;
    const type = checker.getTypeAtLocation(value);
    const isAny = (type.flags & ts.TypeFlags.Any) !== 0;
    const isCircular = isAny && findNodes(value, (node) => uses.includes(node)).length > 0;
    if (!isCircular && (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) === 0) {
      const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType;
      texts.add(checker.typeToString(checker.getWidenedType(checker.getBaseTypeOfLiteralType(type)), tree, flags));
    }
  }
  return texts.size === 1 && !texts.has("any") ? [...texts][0] : undefined;
}

/** With no annotation, the compiler follows a variable's assignments in order, but only those of its own function. */
function declare({ name, end, isShared }: Untyped, agreed: string | undefined): Insertion {
  const type = agreed ?? (isShared ? "any" : undefined);
  const annotation = type === undefined ? "" : `: ${type}`;
  return end === null ? { at: 0, text: `let ${name}${annotation};` } : { at: end, text: annotation };
}

/** Leaves the module in the project. */
export function writeScript(project: Project, source: string): Insertions {
  project.write(FILES.script, source);
  const { checker } = project;
  const tree = project.tree(FILES.script);
  const bare = bareTargets(tree, checker);
  const fixed = earlyUsesOfGlobals(tree, checker, bare);
  const untyped = filledByCallbacks(tree, checker);
  for (const [name, targets] of bare) {
    const [first] = targets;
    if (first !== undefined && targets.length === 1 && isTopLevelAssignment(first)) {
      fixed.push({ at: first.getStart(), text: "var " });
    } else {
      untyped.push({ name, end: null, isShared: targets.some((target) => functionAround(target) !== undefined) });
    }
  }

  let types: (string | undefined)[] = [];
  for (let round = 1; ; round++) {
    const module = new Insertions(source, [...untyped.map((item, index) => declare(item, types[index])), ...fixed]);
    project.write(FILES.script, module.text);
    if (round > MOST_ROUNDS) return module;
    const found = untyped.map((item) => agreedType(item, module, project));
    if (found.every((type, index) => type === types[index])) return module;
    types = found;
  }
}
