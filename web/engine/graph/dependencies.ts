import type { LivenessReferent } from "../scopes/liveness.ts";
import type { GraphNode, UpdateGraph } from "./update-graph.ts";

/** As much of a table as it takes to depend on one. */
export interface Dependency extends GraphNode, LivenessReferent {
  readonly graph: UpdateGraph;
  readonly parents: readonly Dependency[];
  prepareToRead(): void;
  checkSameGraph(other: Dependency): void;
}

/** The tables that an operator takes up and lets go as it runs, such as the constituents of a partitioned table. */
export class Dependencies {
  /** The watched tables and parents that changed in this cycle. */
  changed: readonly Dependency[] = [];
  private readonly held = new Map<Dependency, number>();
  private readonly watched = new Map<Dependency, number>();
  private readonly dropped: Dependency[] = [];

  /** A formula that is evaluated outside any table has no owner. */
  constructor(private readonly owner: Dependency | undefined) {}

  get watchedTables(): Iterable<Dependency> {
    return this.watched.keys();
  }

  /** Takes over one of the caller's counts of a table. */
  adopt(node: Dependency): void {
    recount(this.held, node, 1);
  }

  /** Releases an adopted table once the cycle is over, when nothing reads its last update any more. */
  drop(node: Dependency): void {
    recount(this.held, node, -1);
    this.dropped.push(node);
  }

  /** Brings a table up to date and keeps it live. From the next cycle on, the operator runs whenever it changes. */
  watch(node: Dependency): void {
    node.prepareToRead();
    this.owner?.checkSameGraph(node);
    this.owner?.graph.link(this.owner, node);
    node.retain();
    this.adopt(node);
    recount(this.watched, node, 1);
  }

  unwatch(node: Dependency): void {
    this.drop(node);
    if (recount(this.watched, node, -1) > 0 || this.owner?.parents.includes(node)) return;
    this.owner?.graph.unlink(this.owner, node);
  }

  endCycle(): void {
    this.changed = [];
    for (const node of this.dropped.splice(0)) node.release();
  }

  /** Gives up every count, for the caller to release. */
  takeAll(): Dependency[] {
    const held = [...this.held].flatMap(([node, count]) => new Array<Dependency>(count).fill(node));
    this.held.clear();
    this.watched.clear();
    return [...held, ...this.dropped.splice(0)];
  }
}

function recount(counts: Map<Dependency, number>, node: Dependency, change: number): number {
  const count = (counts.get(node) ?? 0) + change;
  if (count === 0) counts.delete(node);
  else counts.set(node, count);
  return count;
}
