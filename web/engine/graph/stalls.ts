// The sources that have lost their connection or their store, so that nothing made from one is taken for live.

import type { GraphNode, UpdateGraph } from "./update-graph.ts";

interface Source extends GraphNode {
  readonly graph: UpdateGraph;
  readonly isLive: boolean;
  readonly error: Error | null;
}

export interface Stall {
  /** The feed's address, without secrets, or the name of a stored table that cannot be saved. */
  readonly feed: string;
  readonly state: "connecting" | "reconnecting" | "closed" | "unsaved";
  /** Null if nothing has gone wrong: it is the first attempt, or the script closed the feed. */
  readonly reason: string | null;
  /** In milliseconds since the epoch, or null if no row has come. */
  readonly lastRowAt: number | null;
}

export class Stalls {
  readonly #bySource: Map<Source, Stall> = new Map();

  /** The worst first: those that have a reason. */
  get all(): Stall[] {
    return this.#entries.map(([, stall]) => stall);
  }

  set(source: Source, stall: Stall | null): void {
    if (stall === null) this.#bySource.delete(source);
    else this.#bySource.set(source, stall);
  }

  /** That of the table or of any that it depends on. It stays the same object until something changes. */
  of(node: GraphNode): Stall | null {
    return this.#entries.find(([source]) => source.graph.reaches(source, node))?.[1] ?? null;
  }

  /** Forgets the sources that are gone. */
  sweep(): void {
    for (const source of this.#bySource.keys()) {
      if (!source.isLive || source.error !== null) this.#bySource.delete(source);
    }
  }

  get #entries(): [Source, Stall][] {
    return [...this.#bySource].sort(
      ([, one], [, other]) => Number(one.reason === null) - Number(other.reason === null),
    );
  }
}
