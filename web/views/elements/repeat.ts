// Lit 3.3's repeat leaves a comment in the page for each item that goes, so a list that ticks would grow for ever.

import type { ChildPart } from "lit";
import { Directive, directive } from "lit/directive.js";
import { getCommittedValue } from "lit/directive-helpers.js";
import { type ItemTemplate, type KeyFn, repeat as litRepeat } from "lit/directives/repeat.js";

/** At each render, removes the end markers of the items that the render before took away. */
class SweptList extends Directive {
  #parts: readonly ChildPart[] = [];

  override render(list: unknown): unknown {
    return list;
  }

  override update(container: ChildPart, [list]: [unknown]): unknown {
    for (const { startNode, endNode } of this.#parts) {
      if (startNode?.parentNode === null) endNode?.parentNode?.removeChild(endNode);
    }
    const parts = getCommittedValue(container);
    this.#parts = Array.isArray(parts) ? [...parts] : [];
    return list;
  }
}

const swept: (list: unknown) => unknown = directive(SweptList);

/** Lit's keyed list, in flat memory. */
export function repeat<Item>(items: Iterable<Item>, keyOf: KeyFn<Item>, template: ItemTemplate<Item>): unknown {
  return swept(litRepeat(items, keyOf, template));
}
