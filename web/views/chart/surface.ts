import type { Selection } from "../../api/figure/picture.ts";
import type { Pointer, Position } from "./scene.ts";

export interface Pressed {
  readonly selection: Selection;
  readonly value: number;
}

/** What one kind of chart shows over its canvas, and what can be pressed there. Places are those of the upright plot. */
export interface Surface {
  render(pointer: Pointer | null): unknown;
  pressedAt(place: Position): Pressed | undefined;
  /** The marks, in the order in which the keyboard visits them. */
  stops(): readonly Position[];
}
