import { html, type TemplateResult } from "lit";

/** In percent. */
const KEY_STEP: number = 2;

/** A line between two parts of a row or a column. Places are in percent of the whole. */
export interface Divider {
  readonly label: string;
  readonly direction: "row" | "column";
  readonly place: number;
  readonly whole: Element;
  move(place: number): void;
  /** Called when the user lets go. */
  settle(): void;
}

/** A divider that the pointer drags and the arrow keys move. */
export function renderDivider({ label, direction, place, whole, move, settle }: Divider): TemplateResult {
  const isRow = direction === "row";
  const onPointerMove = (event: PointerEvent): void => {
    if ((event.target as Element).hasPointerCapture(event.pointerId)) {
      const { left, top, width, height } = whole.getBoundingClientRect();
      move(100 * (isRow ? (event.clientX - left) / width : (event.clientY - top) / height));
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const keys = isRow ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    if (keys.includes(event.key)) {
      event.preventDefault();
      move(place + (event.key === keys[0] ? -KEY_STEP : KEY_STEP));
      settle();
    }
  };
  return html`<div
    role="separator"
    tabindex="0"
    aria-label=${label}
    aria-orientation=${isRow ? "vertical" : "horizontal"}
    aria-valuenow=${Math.round(place)}
    @pointerdown=${(event: PointerEvent) => (event.target as Element).setPointerCapture(event.pointerId)}
    @pointermove=${onPointerMove}
    @lostpointercapture=${settle}
    @keydown=${onKeyDown}
  ></div>`;
}
