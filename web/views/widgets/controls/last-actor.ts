// Whose handler the page called last. A change of route that follows is taken to be that element's doing.

import type { WidgetNode } from "../../../models/widget-data.ts";

let lastActor: string | null = null;

// Back, Forward and the address bar are nobody's doing. The event does not come when a script or a link navigates.
window.addEventListener("hashchange", () => noteActor(null));

/** Null is for something that the user did and no handler heard. */
export function noteActor(node: WidgetNode | null): void {
  lastActor = node?.id ?? null;
}

export function isLastActor({ id }: WidgetNode): boolean {
  return id === lastActor;
}
