// Which strings of a script are formulas, filters or column names. Offsets here are those of the checked module.

import { findNodes, type Node, type TypeChecker, ts } from "./compiler.ts";
import type { Span } from "./protocol.ts";
import { type QueryToken, queryTokens } from "./query-tokens.ts";

/** The functions declared in these files take no other strings, but for choices and durations. */
const QUERY_FILES: RegExp =
  /^\/web\/api\/(?:table\/(?:table|filter|sort-column|join-functions)|remote\/remote-table|partition\/partitioned-proxy|aggregation\/aggregation-functions|update-by\/.*)\.d\.ts$/;

/** The methods of a table that only read it, and take no query. */
const READER: RegExp = /^(?:has|get|to)[A-Z]/;

/** Elsewhere in the API, the options and parameters that name columns. */
const COLUMN_ARGUMENT: RegExp =
  /^(?:[xy](?:Low|High)?|by|time|open|high|low|close|category|key|data|cols|columns|\w+(?:Cols|Columns?))$/;

const DURATION: RegExp = /^-?PT?-?\d/;

export interface QueryString extends Span {
  readonly node: Node;
  /** The call that takes it. */
  readonly call: Node;
  readonly tokens: readonly QueryToken[];
  /** The `${…}` of a template, which are TypeScript again. */
  readonly holes: readonly Span[];
}

/** The call that a string goes to, also from inside a list or options, and the name under which it does. */
function takerOf(node: Node, checker: TypeChecker, option?: string): { call: Node; name: string } | undefined {
  const { parent } = node;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    const index = parent.arguments?.indexOf(node) ?? -1;
    const parameters = checker.getResolvedSignature(parent)?.parameters ?? [];
    return index < 0
      ? undefined
      : { call: parent, name: option ?? (parameters[index] ?? parameters.at(-1))?.name ?? "" };
  }
  if (ts.isPropertyAssignment(parent)) {
    return parent.initializer === node ? takerOf(parent.parent, checker, option ?? parent.name?.text) : undefined;
  }
  const passesOn =
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    parent.operatorToken?.kind === ts.SyntaxKind.PlusToken;
  return passesOn ? takerOf(parent, checker, option) : undefined;
}

function isChoice(node: Node, checker: TypeChecker): boolean {
  const type = checker.getContextualType(node);
  return (type?.types ?? (type ? [type] : [])).some((member) => member.isStringLiteral());
}

function queryCallOf(node: Node, checker: TypeChecker, tableMethods: ReadonlySet<string>): Node | undefined {
  const taker = takerOf(node, checker);
  if (taker === undefined) return undefined;
  const { call, name } = taker;
  const callee = call.expression as Node;
  // The declared signatures, since a half-written call resolves to none.
  const type = checker.getTypeAtLocation(callee);
  if ((type.flags & ts.TypeFlags.Any) !== 0) {
    return ts.isPropertyAccessExpression(callee) && tableMethods.has(callee.name?.text ?? "") ? call : undefined;
  }
  const file = type.getCallSignatures()[0]?.declaration?.getSourceFile().fileName ?? "";
  const isOperation = QUERY_FILES.test(file) && !READER.test(callee.name?.text ?? "");
  const takesQuery = isOperation || (file.startsWith("/web/") && COLUMN_ARGUMENT.test(name));
  return takesQuery && !isChoice(node, checker) ? call : undefined;
}

/** Where the variable that holds a string, or a list with it, is itself an argument. */
function usesOfHolder(node: Node, tree: Node, checker: TypeChecker): Node[] {
  const { parent } = ts.isArrayLiteralExpression(node.parent) ? node.parent : node;
  const name = ts.isVariableDeclaration(parent) ? parent.name : undefined;
  if (name === undefined) return [];
  const isArgument = (use: Node): boolean => ts.isCallExpression(use.parent) || ts.isSpreadElement(use.parent);
  const uses = findNodes(tree, (use) => ts.isIdentifier(use) && use.text === name.text && isArgument(use));
  return uses.filter((use) => checker.getSymbolAtLocation(use)?.valueDeclaration === parent);
}

function read(node: Node, call: Node): QueryString {
  const start = node.getStart() + 1;
  const pieces = [node.head ?? node, ...(node.templateSpans ?? []).map(({ literal }) => literal as Node)];
  const end = node.end - (pieces.at(-1)?.isUnterminated ? 0 : 1);
  const holes = pieces.slice(1).map((piece, index) => ({
    start: (pieces[index] as Node).end - "${".length,
    end: piece.getStart() + "}".length,
  }));
  const content = holes.reduce(
    (text, hole) => text.slice(0, hole.start - start).padEnd(hole.end - start) + text.slice(hole.end - start),
    node.getText().slice(1, end - start + 1),
  );
  return { node, call, start, end, holes, tokens: queryTokens(content, start) };
}

/** Where a value's type is not known, a method with the name of a table's is taken for it. */
export function queryStringsIn(tree: Node, checker: TypeChecker, tableMethods: ReadonlySet<string>): QueryString[] {
  return findNodes(tree, (node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)).flatMap((node) => {
    const [call] = [node, ...usesOfHolder(node, tree, checker)].flatMap(
      (use) => queryCallOf(use, checker, tableMethods) ?? [],
    );
    return call === undefined || DURATION.test(node.text ?? "") ? [] : [read(node, call)];
  });
}

export function queryStringAt(queries: readonly QueryString[], offset: number): QueryString | undefined {
  const isInHole = ({ start, end }: Span): boolean => start < offset && offset < end;
  return queries.find(({ start, end, holes }) => start <= offset && offset <= end && !holes.some(isInHole));
}
