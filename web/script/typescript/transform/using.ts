import type { AnyNode, Node, VariableDeclaration } from "acorn";
import { declaresVariables, identifiersOf, type Path, unlabelled } from "./bindings.ts";
import { type Edits, SUPPORT } from "./edits.ts";
import { FRAME, hasFrame } from "./frames.ts";

/** Each block has its own, which hides those of the blocks around it. */
const RESOURCES = "$$resources";

/** Makes a `using` declaration an ordinary one, whose values join the resources of its block. */
export function registerResources(node: AnyNode, path: Path, edits: Edits): void {
  if (!isUsing(node)) {
    return;
  }
  for (const { init } of node.declarations) {
    if (init) {
      edits.wrap(init, `${RESOURCES}.${adderOf(node)}((`, "))");
    }
  }
  if (!declaresVariables(node, path)) {
    edits.replace(node.start, node.declarations[0]?.start ?? node.end, "const ");
  }
}

/** Makes a block or loop with `using` declarations dispose of its resources however it is left. */
export function disposeOnExit(node: AnyNode, path: Path, edits: Edits): void {
  if (node.type === "BlockStatement" || node.type === "StaticBlock") {
    const start = node.body[0]?.start ?? node.end;
    guard({ start, end: node.end - 1 }, node.body, "", path, edits);
  } else if (node.type === "ForOfStatement" && isUsing(node.left)) {
    const [resource] = identifiersOf(node.left.declarations[0]?.id ?? null);
    guard(node.body, [node.left], `${RESOURCES}.${adderOf(node.left)}(${resource?.name});`, path, edits);
  } else if (path.at(-2)?.type !== "LabeledStatement") {
    // The guard goes outside a loop's labels, because `continue` needs them on the loop itself.
    const loop = unlabelled(node);
    if (loop.type === "ForStatement" && loop.init) {
      guard(node, [loop.init], "", path, edits);
    }
  }
}

/** The text to put before and after statements, which is none unless they declare resources. */
export function guardFor(statements: readonly AnyNode[], isInFrame: boolean): [before: string, after: string] {
  const declarations = statements.filter(isUsing);
  if (declarations.length === 0) {
    return ["", ""];
  }
  const isAsync = declarations.some(({ kind }) => kind === "await using");
  const resume = isInFrame ? `${FRAME}.resume(); ` : "";
  const dispose = isAsync
    ? `${FRAME}.resume(await ${RESOURCES}.disposeAsync(${FRAME}))`
    : `${resume}${RESOURCES}.dispose()`;
  return [
    `{ const ${RESOURCES} = ${SUPPORT}.resources(); try { `,
    ` } catch (error) { ${RESOURCES}.fail(error); } finally { ${dispose}; } }`,
  ];
}

function guard(
  range: Pick<Node, "start" | "end">,
  statements: readonly AnyNode[],
  first: string,
  path: Path,
  edits: Edits,
): void {
  const [before, after] = guardFor(statements, hasFrame(path));
  if (before) {
    edits.wrap(range, before + first, after);
  }
}

function isUsing(node: AnyNode): node is VariableDeclaration & { kind: "using" | "await using" } {
  return node.type === "VariableDeclaration" && node.kind.endsWith("using");
}

function adderOf(declaration: VariableDeclaration): string {
  return declaration.kind === "using" ? "add" : "addAsync";
}
