// The end of a link that has the mirrors. A frame arrives between cycles and every mirror polls in the next one, so
// tables that changed together there change together here.

import type { Engine } from "../../engine/engine.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { Delta, TableImage, TableShape } from "./delta.ts";
import { Mirror } from "./mirror.ts";
import type { DeltaFrame } from "./sender.ts";

/** What the sender has to be told. */
export interface ReceiverEvents {
  /** The last frame has been applied. */
  onApplied(): void;
  /** A ticking mirror was released, or has failed. */
  onDropped(index: number): void;
}

export class MirrorReceiver {
  readonly #events: ReceiverEvents;
  /** The mirrors that still tick. */
  readonly #open: Map<number, TableNode> = new Map();
  readonly #deltas: Map<number, Delta> = new Map();
  readonly #failures: Map<number, Error> = new Map();
  #owesAnswer: boolean = false;

  constructor(events: ReceiverEvents) {
    this.#events = events;
  }

  /** Whether no mirror needs the sender. */
  get isIdle(): boolean {
    return this.#open.size === 0;
  }

  /** Makes a mirror of each image, or else none. */
  start(engine: Engine, images: readonly TableImage[]): TableNode[] {
    const mirrors: TableNode[] = [];
    try {
      for (const [index, image] of images.entries()) {
        this.#deltas.set(index, image.rows);
        mirrors.push(this.#createMirror(engine, index, image.shape));
      }
    } catch (error) {
      for (const mirror of mirrors) mirror.release();
      throw error;
    }
    return mirrors;
  }

  receive({ deltas, failures, stalls }: DeltaFrame): void {
    for (const [index, mirror] of this.#open) {
      const stall = stalls.get(index);
      if (stall !== undefined) mirror.engine.stalls.set(mirror, stall);
      const delta = deltas.get(index);
      const failure = failures.get(index);
      if (delta !== undefined) this.#deltas.set(index, delta);
      if (failure !== undefined) this.#failures.set(index, failure);
    }
    this.#owesAnswer = true;
    this.#answerIfApplied();
  }

  /** Fails every mirror, once it has applied what has arrived. */
  fail(error: Error): void {
    for (const index of this.#open.keys()) {
      if (!this.#failures.has(index)) this.#failures.set(index, error);
    }
  }

  #createMirror(engine: Engine, index: number, shape: TableShape): TableNode {
    const isTicking = shape.kind !== "static";
    const feed = { next: (): Delta | null => this.#next(index), close: (): void => this.#drop(index) };
    const mirror = new TableNode(engine, { isTicking }, (context) => new Mirror(context, shape, feed));
    if (isTicking) this.#open.set(index, mirror);
    return mirror;
  }

  #next(index: number): Delta | null {
    const delta = this.#deltas.get(index);
    if (delta === undefined && this.#failures.has(index)) throw this.#failures.get(index);
    this.#deltas.delete(index);
    this.#answerIfApplied();
    return delta ?? null;
  }

  #drop(index: number): void {
    if (!this.#open.delete(index)) return;
    this.#deltas.delete(index);
    this.#failures.delete(index);
    this.#events.onDropped(index);
    this.#answerIfApplied();
  }

  #answerIfApplied(): void {
    if (!this.#owesAnswer || this.#deltas.size > 0) return;
    this.#owesAnswer = false;
    this.#events.onApplied();
  }
}
