// Runs cycles. A node is deeper than all its parents, and a cycle runs the queued nodes by depth, so each runs at
// most once and after its parents. Only nodes below a change are queued, so quiet tables cost nothing.

export interface GraphNode {
  /** Does this cycle's work without throwing, and returns whether the dependents have work too. */
  run(): boolean;
  /** Called once the whole cycle is done, if `run` was. */
  endCycle(): void;
}

interface Vertex {
  readonly node: GraphNode;
  readonly parents: readonly Vertex[];
  readonly children: Set<Vertex>;
  readonly depth: number;
  state: "idle" | "queued" | "running" | "removed";
  /** The last cycle for which this node is known to be up to date. */
  settledIn: number;
}

export class UpdateGraph {
  /** The number of cycles begun. */
  cycle = 0;
  private readonly vertices = new Map<GraphNode, Vertex>();
  private readonly polled = new Set<Vertex>();
  private readonly queuesByDepth: Vertex[][] = [];
  private ran: GraphNode[] | null = null;

  get nodeCount(): number {
    return this.vertices.size;
  }

  get isInCycle(): boolean {
    return this.ran !== null;
  }

  /** Adds a node that has its parents' current state. Added during a cycle, it skips the rest of that cycle. */
  add(node: GraphNode, parentNodes: readonly GraphNode[], polls: boolean): void {
    const parents = parentNodes.flatMap((parent) => this.vertices.get(parent) ?? []);
    const depth = parents.reduce((deepest, parent) => Math.max(deepest, parent.depth + 1), 0);
    const vertex: Vertex = { node, parents, children: new Set(), depth, state: "idle", settledIn: this.cycle };
    for (const parent of parents) parent.children.add(vertex);
    this.vertices.set(node, vertex);
    if (polls) this.polled.add(vertex);
  }

  remove(node: GraphNode): void {
    const vertex = this.vertices.get(node);
    if (vertex === undefined) return;
    vertex.state = "removed";
    for (const parent of vertex.parents) parent.children.delete(vertex);
    this.vertices.delete(node);
    this.polled.delete(vertex);
  }

  runCycle(): void {
    this.cycle++;
    const ran: GraphNode[] = [];
    this.ran = ran;
    for (const vertex of this.polled) this.enqueue(vertex);
    for (const queue of this.queuesByDepth) {
      for (const vertex of queue) this.runIfQueued(vertex);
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

  private settle(vertex: Vertex): void {
    if (vertex.settledIn === this.cycle) return;
    if (vertex.state === "running") {
      throw new Error("A table cannot be read while it, or a table that it depends on, is being updated.");
    }
    for (const parent of vertex.parents) this.settle(parent);
    this.runIfQueued(vertex);
    vertex.settledIn = this.cycle;
  }

  private enqueue(vertex: Vertex): void {
    if (vertex.state !== "idle") return;
    vertex.state = "queued";
    while (this.queuesByDepth.length <= vertex.depth) this.queuesByDepth.push([]);
    this.queuesByDepth[vertex.depth]?.push(vertex);
  }

  private runIfQueued(vertex: Vertex): void {
    if (vertex.state !== "queued") return;
    vertex.state = "running";
    this.ran?.push(vertex.node);
    const changed = vertex.node.run();
    if (vertex.state === "running") vertex.state = "idle";
    vertex.settledIn = this.cycle;
    if (!changed) return;
    for (const child of vertex.children) this.enqueue(child);
  }
}
