import type { AnyNode } from "acorn";
import { type Bindings, type Path, unlabelled } from "./bindings.ts";
import { type Edits, SUPPORT } from "./edits.ts";

/** The `AmbientFrame` of the async function or generator that the code is in. */
export const FRAME = "$$frame";

/** The text to put before and after the body of such a function. */
export const FRAME_GUARD: readonly [before: string, after: string] = [
  `const ${FRAME} = ${SUPPORT}.frame(); try { `,
  ` } finally { ${FRAME}.suspend(); }`,
];

const GENERATOR_START = `const ${FRAME} = ${SUPPORT}.frame().followingCaller(); try { `;

/** The text up to the first arrow that is not in a comment. */
const THROUGH_ARROW = /^(?:\/\/[^\n]*|\/\*.*?\*\/|.)*?=>/s;

function isPausable(node: AnyNode): boolean {
  return "params" in node && (node.async || node.generator);
}

function enclosingFunction(path: Path): AnyNode | undefined {
  return path.slice(0, -1).findLast((node) => "params" in node || node.type === "StaticBlock");
}

/** Whether the code at the end of the path has a frame of its own. The script's top level has. */
export function hasFrame(path: Path): boolean {
  const owner = path.at(-1)?.type === "StaticBlock" ? path.at(-1) : enclosingFunction(path);
  return owner === undefined || isPausable(owner);
}

function resumeAtStart(block: AnyNode | null | undefined, edits: Edits): void {
  if (block) edits.wrap(block, `{ ${FRAME}.resume(); `, " }");
}

/** Tells the frame of each place where its function gives up control, and of each where it may get it back. */
export function trackFrames(node: AnyNode, path: Path, edits: Edits): void {
  if (node.type === "AwaitExpression" || node.type === "YieldExpression") {
    const step = "delegate" in node && node.delegate ? "iterate" : "suspend";
    if (node.argument) edits.wrap(node.argument, ` ${FRAME}.${step}((`, "))");
    edits.wrap(node, `${FRAME}.resume(`, node.argument ? ")" : ` ${FRAME}.suspend())`);
  } else if (node.type === "TryStatement" && hasFrame(path)) {
    resumeAtStart(node.handler?.body, edits);
    resumeAtStart(node.finalizer, edits);
  } else if (node.type === "ReturnStatement" && node.argument) {
    // An async generator awaits what it returns.
    const owner = enclosingFunction(path);
    if (owner && "params" in owner && owner.async && owner.generator)
      edits.wrap(node.argument, ` ${FRAME}.suspend((`, "))");
  } else if (node.type === "ForOfStatement" && node.await) {
    edits.wrap(node.right, ` ${FRAME}.iterate((`, "))");
    resumeAtStart(node.body, edits);
  } else if ("params" in node && isPausable(node)) {
    giveFrame(node, edits);
  }
  resumeAfterLoop(node, path, edits);
}

/**
 * The guard makes a block of a function's body, and in a block a function cannot share its name with another
 * declaration. Such a function gets a name of its own, and becomes the first value of a `var`.
 */
export function separateRepeatedFunctions(node: AnyNode, path: Path, bindings: Bindings, edits: Edits): void {
  const owner = path.at(-2);
  if (node.type !== "BlockStatement" || owner === undefined || !isPausable(owner)) return;
  for (const statement of node.body.toReversed()) {
    if (statement.type !== "FunctionDeclaration" || !bindings.isRepeated(statement.id.name, node)) continue;
    const { name, start } = statement.id;
    edits.wrap(statement.id, "", `$$${start}`);
    edits.wrap(node.body[0] as AnyNode, `var ${name} = ${name}$$${start}; `);
  }
}

/** The guard goes outside a loop's labels, because `continue` needs them on the loop itself. */
function resumeAfterLoop(node: AnyNode, path: Path, edits: Edits): void {
  const loop = unlabelled(node);
  if (loop.type !== "ForOfStatement" || !loop.await || path.at(-2)?.type === "LabeledStatement") return;
  edits.wrap(node, "try { ", ` } finally { ${FRAME}.resume(); }`);
}

function giveFrame(node: Extract<AnyNode, { params: unknown }>, edits: Edits): void {
  const before = node.async ? FRAME_GUARD[0] : GENERATOR_START;
  const after = FRAME_GUARD[1];
  if (node.body.type === "BlockStatement") {
    edits.wrap(node.body, `{ ${before}`, `${after} }`);
    return;
  }
  // The expression may be in parentheses, which its node leaves out.
  const paramsEnd = node.params.at(-1)?.end ?? node.start;
  const head = edits.original({ start: paramsEnd, end: node.body.start });
  const start = paramsEnd + (THROUGH_ARROW.exec(head)?.[0].length ?? 0);
  edits.wrap({ start, end: node.end }, `{ ${before}return (`, `);${after} }`);
}
