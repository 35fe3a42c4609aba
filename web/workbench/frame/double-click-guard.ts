// The first click of a double-click may take its button away, and bring another under the pointer: the next item's
// Delete, the next notice's Allow, the backdrop of a dialog. The second click was never meant for that one.

const CONTROLS: string = "a, button, dialog, input, select, [role=tab]";

/** Inside a script's own components, quick clicks on whatever is there are meant. */
const APP: string = "tp-widget";

function around(event: Event, selector: string): EventTarget | undefined {
  return event.composedPath().find((target) => target instanceof Element && target.matches(selector));
}

/** It tells controls apart by their elements, so a list whose items have buttons must be keyed. */
export function guardDoubleClicks(): void {
  let first: EventTarget | undefined;
  let isStray = false;
  const swallow = (event: MouseEvent): void => {
    if (isStray && event.detail > 1) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  const onMouseDown = (event: MouseEvent): void => {
    const control = around(event, APP) ?? around(event, CONTROLS);
    if (event.detail <= 1) first = control;
    isStray = control !== undefined && control !== first;
    swallow(event);
  };
  addEventListener("mousedown", onMouseDown, { capture: true });
  addEventListener("click", swallow, { capture: true });
}
