import type { WidgetChild, WidgetNode } from "../models/widget-data.ts";

function* nodesIn(children: readonly WidgetChild[]): Generator<WidgetNode> {
  for (const child of children) {
    if (typeof child === "string") continue;
    yield child;
    yield* nodesIn(child.children);
  }
}

/** A tree in which each node with one of the `held` ids has the content that it had in the `last`. */
export function withHeldParts(
  tree: readonly WidgetChild[],
  last: readonly WidgetChild[],
  held: ReadonlySet<string>,
): readonly WidgetChild[] {
  const contents = new Map(
    held.size === 0
      ? []
      : [...nodesIn(last)].filter(({ id }) => held.has(id)).map(({ id, children }) => [id, children]),
  );
  const kept = (child: WidgetChild): WidgetChild =>
    typeof child === "string" ? child : { ...child, children: contents.get(child.id) ?? child.children.map(kept) };
  return contents.size === 0 ? tree : tree.map(kept);
}
