// The end of a link that has the original tables. One frame is on its way at a time, so no queue can grow.

import type { Engine } from "../../engine/engine.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Delta, TableImage } from "./delta.ts";
import { type DeltaWriter, imageOf, writeDeltas } from "./delta-writer.ts";

/** What whole cycles did to the tables, by their index. */
export interface DeltaFrame<Failure = Error> {
  readonly deltas: ReadonlyMap<number, Delta>;
  readonly failures: ReadonlyMap<number, Failure>;
  /** Only those that have changed. */
  readonly stalls: ReadonlyMap<number, Stall | null>;
}

export class MirrorSender {
  readonly #writers: Map<number, TableNode<DeltaWriter>> = new Map();
  readonly #sentStalls: WeakMap<TableNode, Stall | null> = new WeakMap();
  readonly #send: (frame: DeltaFrame) => void;
  #isWaiting: boolean = false;

  constructor(engine: Engine, send: (frame: DeltaFrame) => void) {
    this.#send = send;
    engine.onCycleEnd(() => this.#flush());
  }

  /** Gives the tables as they are now. Frames carry every later change. */
  start(tables: readonly TableNode[]): TableImage[] {
    const images = tables.map(imageOf);
    for (const [index, table] of tables.entries()) {
      if (table.isTicking) this.#writers.set(index, writeDeltas(table));
    }
    return images;
  }

  /** The other end has applied the last frame. */
  acknowledge(): void {
    this.#isWaiting = false;
    this.#flush();
  }

  /** Stops following a table. */
  drop(index: number): void {
    this.#writers.get(index)?.release();
    this.#writers.delete(index);
  }

  /** Whether a frame is going to carry this error. */
  willSend(error: unknown): boolean {
    return [...this.#writers.values()].some((writer) => writer.error === error);
  }

  #flush(): void {
    if (this.#isWaiting) return;
    const deltas = new Map<number, Delta>();
    const failures = new Map<number, Error>();
    const stalls = new Map<number, Stall | null>();
    for (const [index, writer] of this.#writers) {
      const stall = writer.engine.stalls.of(writer);
      if (stall !== (this.#sentStalls.get(writer) ?? null)) stalls.set(index, stall);
      this.#sentStalls.set(writer, stall);
      try {
        if (writer.error !== null) throw writer.error;
        const delta = writer.operator.take();
        if (delta !== null) deltas.set(index, delta);
      } catch (error) {
        failures.set(index, error as Error);
        this.drop(index);
      }
    }
    if (deltas.size + failures.size + stalls.size === 0) return;
    this.#isWaiting = true;
    this.#send({ deltas, failures, stalls });
  }
}
