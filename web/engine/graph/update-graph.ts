// Runs cycles. A node is deeper than all its parents, and a cycle runs the queued nodes by depth, so each runs at
// most once and after its parents. Only nodes below a change are queued, so quiet tables cost nothing.

export type Outcome = "unchanged" | "changed" | "failed";

export interface GraphNode {
  /** Does this cycle's work without throwing. It is told which of its parents changed or failed. */
  run(changedParents: readonly GraphNode[]): Outcome;
  /** Called once the whole cycle is done, if `run` was. */
  endCycle(): void;
}

/** When a node runs, apart from when a parent fails. */
export type Schedule = "onChange" | "everyCycle" | "whenWoken";

class Vertex {
  readonly parents = new Set<Vertex>();
  readonly children = new Set<Vertex>();
  /** The children that a change queues, which leaves out those that wait to be woken. */
  readonly followers = new Set<Vertex>();
  changedParents: GraphNode[] = [];
  depth = 0;
  state: "idle" | "queued" | "running" | "removed" = "idle";

  constructor(
    readonly node: GraphNode,
    /** The last cycle for which this node is known to be up to date. */
    public settledIn: number,
  ) {}
}

export class UpdateGraph {
  /** The number of cycles begun. */
  cycle = 0;
  private readonly vertices = new Map<GraphNode, Vertex>();
  private readonly polled = new Set<Vertex>();
  private readonly queuesByDepth: Vertex[][] = [];
  /** All that depends on a vertex, for those that were asked about since an edge last changed. */
  private readonly descendants = new Map<Vertex, ReadonlySet<Vertex>>();
  private ran: GraphNode[] | null = null;

  constructor(
    readonly name: string,
    /** Hears when the graph gains its first node, and when it loses its last. */
    private readonly onUse?: (isInUse: boolean) => void,
  ) {}

  get nodeCount(): number {
    return this.vertices.size;
  }

  get nodes(): Iterable<GraphNode> {
    return this.vertices.keys();
  }

  get isInCycle(): boolean {
    return this.ran !== null;
  }

  /** Adds a node that starts from its parents' current state. Added during a cycle, it skips the rest of it. */
  add(node: GraphNode, parents: readonly GraphNode[]): void {
    this.vertices.set(node, new Vertex(node, this.cycle));
    for (const parent of parents) this.link(node, parent);
    if (this.vertices.size === 1) this.onUse?.(true);
  }

  schedule(node: GraphNode, schedule: Schedule): void {
    const vertex = this.vertices.get(node);
    if (vertex === undefined) return;
    if (schedule === "everyCycle") this.polled.add(vertex);
    if (schedule !== "whenWoken") return;
    for (const parent of vertex.parents) parent.followers.delete(vertex);
  }

  /** Adds an edge, if both nodes tick. During a cycle, the parent must be up to date. */
  link(node: GraphNode, parentNode: GraphNode): void {
    const vertex = this.vertices.get(node);
    const parent = this.vertices.get(parentNode);
    if (vertex === undefined || parent === undefined) return;
    this.deepen(vertex, parent);
    vertex.parents.add(parent);
    parent.children.add(vertex);
    parent.followers.add(vertex);
    this.forgetDescendants();
  }

  unlink(node: GraphNode, parentNode: GraphNode): void {
    const vertex = this.vertices.get(node);
    const parent = this.vertices.get(parentNode);
    if (vertex === undefined || parent === undefined) return;
    vertex.parents.delete(parent);
    parent.children.delete(vertex);
    parent.followers.delete(vertex);
    this.forgetDescendants();
  }

  /** Whether `node` is `source`, or depends on it. */
  reaches(source: GraphNode, node: GraphNode): boolean {
    const [from, to] = [this.vertices.get(source), this.vertices.get(node)];
    if (from === undefined || to === undefined) return false;
    if (!this.descendants.has(from)) {
      const found = new Set([from]);
      for (const vertex of found) for (const child of vertex.children) found.add(child);
      this.descendants.set(from, found);
    }
    return this.descendants.get(from)?.has(to) === true;
  }

  remove(node: GraphNode): void {
    const vertex = this.vertices.get(node);
    if (vertex === undefined) return;
    vertex.state = "removed";
    for (const parent of vertex.parents) this.unlink(node, parent.node);
    this.vertices.delete(node);
    this.polled.delete(vertex);
    this.descendants.delete(vertex);
    if (this.vertices.size === 0) this.onUse?.(false);
  }

  /** Queues a node. Only its parent may, while that runs. */
  wake(node: GraphNode): void {
    const vertex = this.vertices.get(node);
    if (vertex !== undefined) this.enqueue(vertex);
  }

  runCycle(): void {
    this.cycle++;
    const ran: GraphNode[] = [];
    this.ran = ran;
    for (const vertex of this.polled) this.enqueue(vertex);
    for (const [depth, queue] of this.queuesByDepth.entries()) {
      for (const vertex of queue) {
        if (vertex.depth === depth) this.runIfQueued(vertex);
        else this.queueAt(vertex.depth).push(vertex);
      }
      queue.length = 0;
    }
    this.ran = null;
    for (const node of ran) node.endCycle();
  }

  /** Lets code that runs inside a cycle read a table, by running it and its ancestors ahead of their turn. */
  bringUpToDate(node: GraphNode): void {
    const vertex = this.vertices.get(node);
    if (this.isInCycle && vertex !== undefined) this.settle(vertex);
  }

  /** Depth first, on a stack of its own, as a chain of tables can be longer than the call stack is deep. */
  private settle(target: Vertex): void {
    const path: (readonly [Vertex, Iterator<Vertex>])[] = [];
    const enter = (vertex: Vertex): void => {
      if (vertex.settledIn === this.cycle) return;
      if (vertex.state === "running") {
        throw new Error("A table cannot be read while it, or a table that it depends on, is being updated.");
      }
      path.push([vertex, vertex.parents.values()]);
    };
    enter(target);
    for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
      const [vertex, parents] = step;
      const parent = parents.next();
      if (!parent.done) {
        enter(parent.value);
        continue;
      }
      path.pop();
      this.runIfQueued(vertex);
      vertex.settledIn = this.cycle;
    }
  }

  /** Pushes a vertex, and all that depends on it, below a new parent. */
  private deepen(vertex: Vertex, parent: Vertex): void {
    const pending: (readonly [Vertex, number])[] = [[vertex, parent.depth + 1]];
    for (const [next, depth] of pending) {
      if (next.depth >= depth) continue;
      if (next === parent) throw new Error("A table cannot depend on itself.");
      next.depth = depth;
      for (const child of next.children) pending.push([child, depth + 1]);
    }
  }

  private forgetDescendants(): void {
    if (this.descendants.size > 0) this.descendants.clear();
  }

  private queueAt(depth: number): Vertex[] {
    while (this.queuesByDepth.length <= depth) this.queuesByDepth.push([]);
    return this.queuesByDepth[depth] as Vertex[];
  }

  private enqueue(vertex: Vertex): void {
    if (vertex.state !== "idle") return;
    vertex.state = "queued";
    this.queueAt(vertex.depth).push(vertex);
  }

  private runIfQueued(vertex: Vertex): void {
    if (vertex.state !== "queued") return;
    vertex.state = "running";
    this.ran?.push(vertex.node);
    const outcome = vertex.node.run(vertex.changedParents);
    vertex.changedParents = [];
    if (vertex.state === "running") vertex.state = "idle";
    vertex.settledIn = this.cycle;
    if (outcome === "unchanged") return;
    for (const child of outcome === "failed" ? vertex.children : vertex.followers) {
      child.changedParents.push(vertex.node);
      this.enqueue(child);
    }
  }
}
