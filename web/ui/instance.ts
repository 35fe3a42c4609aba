import type { Element } from "./element.ts";
import type { Holds } from "./holds.ts";

/** The value of each context at some place in the tree. */
export type Contexts = ReadonlyMap<object, unknown>;

/** What one hook of one component remembers. */
export interface Slot {
  /** Runs the cleanup of an effect that is about to run again. */
  cleanUp?(): void;
  runEffect?(): void;
  /** Gives up everything, when the component goes. */
  dispose(): void;
}

/** An element in its place in a tree, with the state that lasts from one render to the next. */
export class Instance {
  /** As of the last render that succeeded. */
  element: Element | undefined;
  /** By identity: a key or a position, and a type. */
  children: ReadonlyMap<string, Instance> = new Map();
  /** The children in order, with the texts between them. */
  content: readonly (Instance | string)[] = [];
  readonly slots: Slot[] = [];
  /** The contexts that it read, with what it got. */
  consumed: Contexts = new Map();
  holds: Holds | undefined;
  isDirty = false;
  isGone = false;

  constructor(readonly id: string) {}

  /** Children go first. */
  unmount(): void {
    for (const child of this.children.values()) child.unmount();
    this.isGone = true;
    for (const slot of this.slots.splice(0)) slot.dispose();
    this.holds?.release();
  }
}
