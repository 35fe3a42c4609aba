import type { AnyNode } from "acorn";
import type { Path } from "./bindings.ts";
import { lineOf } from "./parse.ts";

/** A string among the arguments of a call, at any depth. */
export interface CallString {
  /** The line that a stack gives for the call, which is that of the function's name. */
  readonly callLine: number;
  readonly line: number;
  /** A template has one more part than it has substitutions. */
  readonly parts: readonly string[];
  /** Whether its line breaks are the script's, and not escapes. */
  readonly spansLines: boolean;
}

function partsOf(node: AnyNode): string[] | undefined {
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? "");
  return node.type === "Literal" && typeof node.value === "string" ? [node.value] : undefined;
}

/** If the node is a string, it once for each call that gets it. One inside a callback is that callback's alone. */
export function callStringsOf(node: AnyNode, path: Path): CallString[] {
  const parts = partsOf(node);
  if (parts === undefined) return [];
  const line = lineOf(node) as number;
  const spansLines = node.loc?.end.line !== line;
  return path
    .slice(path.findLastIndex(({ type }) => type.includes("Function")) + 1)
    .flatMap((call) =>
      call.type === "CallExpression" && node.start > call.callee.end
        ? { callLine: call.callee.loc?.end.line as number, line, parts, spansLines }
        : [],
    );
}
