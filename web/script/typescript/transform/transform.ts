import type { AnyNode } from "acorn";
import { Bindings, type Path, walk } from "./bindings.ts";
import { type CallString, callStringsOf } from "./call-strings.ts";
import { Edits, SCOPE, SUPPORT } from "./edits.ts";
import { FRAME_GUARD, separateRepeatedFunctions, trackFrames } from "./frames.ts";
import { type Links, ModuleRewriter } from "./modules.ts";
import { lineOf, parseScript } from "./parse.ts";
import { disposeOnExit, guardFor, registerResources } from "./using.ts";
import { VariableRewriter } from "./variables.ts";

export interface TransformedScript {
  /** An async function of the scope object and the support functions. Its lines are the script's. */
  code: string;
  /** The variables and globals that the code mentions. */
  names: ReadonlySet<string>;
  /** The names declared with a top-level `var`. */
  hoisted: ReadonlySet<string>;
  links: Links;
  strings: readonly CallString[];
}

const ENDS_IN_SEMICOLON: ReadonlySet<string> = new Set([
  "ExpressionStatement",
  "VariableDeclaration",
  "ReturnStatement",
  "ThrowStatement",
  "BreakStatement",
  "ContinueStatement",
]);

const FIGURE_CALL: RegExp = /(^|\.)(Figure|plot\w*|show|\w+Title|[xy]Axis|axes|line|point|newChart)$/;

/**
 * Turns TypeScript into one JavaScript function, in a single pass that edits each node after its children. In
 * a piece, an expression at the end goes to the `result` support function.
 */
export function transformScript(source: string, role: "script" | "piece" | "import" = "script"): TransformedScript {
  const { code, program } = parseScript(source);
  const bindings = new Bindings(program);
  const edits = new Edits(code);
  const variables = new VariableRewriter(bindings, edits);
  const modules = new ModuleRewriter(edits, variables, role === "import");
  const strings: CallString[] = [];
  walk(program, (node, path) => {
    strings.push(...callStringsOf(node, path));
    registerResources(node, path, edits);
    variables.visit(node, path);
    modules.visit(node);
    noteThrow(node, edits);
    noteDropped(node, path, edits);
    separateRepeatedFunctions(node, path, bindings, edits);
    trackFrames(node, path, edits);
    if (role === "piece" && node === program.body.at(-1)) {
      keepResult(node, edits);
    }
    terminate(node, path, edits);
    disposeOnExit(node, path, edits);
  });

  const [before, after] = guardFor(program.body, true);
  const body = `${before}${variables.prologue.join(" ")}${edits.toString()}\n${after}`;
  return {
    code: `(async function (${SCOPE}, ${SUPPORT}) { "use strict"; ${FRAME_GUARD[0]}${body}${FRAME_GUARD[1]} })`,
    names: variables.names,
    hoisted: bindings.hoisted,
    links: modules,
    strings,
  };
}

/** A thrown string or object has no stack to take the line from. */
function noteThrow(node: AnyNode, edits: Edits): void {
  if (node.type === "ThrowStatement") {
    edits.wrap(node.argument, ` ${SUPPORT}.thrown((`, `), ${lineOf(node)})`);
  }
}

/** A figure that goes nowhere is a mistake. In a function or a loop, only a call that looks like a figure's is checked. */
function noteDropped(node: AnyNode, path: Path, edits: Edits): void {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "CallExpression") return;
  if (path.length === 2 || FIGURE_CALL.test(edits.original(node.expression.callee))) {
    edits.wrap(node.expression, ` ${SUPPORT}.dropped((`, "))");
  }
}

/** An assignment is made for its effect, so it has no result. */
function keepResult(node: AnyNode, edits: Edits): void {
  if (node.type === "ExpressionStatement" && node.expression.type !== "AssignmentExpression") {
    edits.wrap(node.expression, ` ${SUPPORT}.result((`, "))");
  }
}

/** Spells out an implied semicolon, since the next statement may now start with a parenthesis. */
function terminate(node: AnyNode, path: Path, edits: Edits): void {
  const parent = path.at(-2);
  const inLoopHead = parent?.type.startsWith("For") && "body" in parent && parent.body !== node;
  if (ENDS_IN_SEMICOLON.has(node.type) && !inLoopHead && !edits.original(node).endsWith(";")) {
    edits.wrap(node, "", ";");
  }
}
