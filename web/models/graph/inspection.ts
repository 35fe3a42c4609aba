// What the inspector needs to know of a runtime's tables. Scripts do not see this.

import { CallbackScope } from "../../api/scopes/referents.ts";
import { Table } from "../../api/table/table.ts";
import { isTable, nodeOf } from "../../api/table/table-handle.ts";
import type { Engine } from "../../engine/engine.ts";
import type { CallSite } from "../../engine/errors/call-site.ts";
import type { TableActivity } from "../../engine/graph/meter.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Keeper } from "../../engine/scopes/liveness.ts";

export interface NodeReport {
  readonly id: number;
  readonly operation: string;
  readonly variables: readonly string[];
  readonly callSite: CallSite | undefined;
  readonly inputs: readonly number[];
  readonly state: "ticking" | "static" | "failed";
  readonly rows: number;
  readonly bytes: number;
  /** Means over the cycles since the last report. If there was none, they stay as they were. */
  readonly rowsChanged: number;
  readonly millis: number;
  /** Null for a table that lives while it is reachable or has a dependent. */
  readonly scope: string | null;
}

/** Gives each object a number that it keeps. */
class Numbering<Item extends object> {
  private readonly numbers = new WeakMap<Item, number>();
  private count = 0;

  of(item: Item): number {
    const number = this.numbers.get(item) ?? ++this.count;
    this.numbers.set(item, number);
    return number;
  }
}

/** Reads the update graph. It keeps no table live. */
export class Inspection {
  private readonly ids = new Numbering<TableNode>();
  private readonly scopes = new Numbering<Keeper>();
  private readonly seen = new WeakMap<TableNode, TableActivity>();
  private readonly means = new WeakMap<TableNode, TableActivity>();
  private readonly handles = new WeakMap<TableNode, Table>();
  private reported = new Map<number, TableNode>();
  private cycles: number;

  constructor(private readonly engine: Engine) {
    this.cycles = engine.meter.cycles;
  }

  /** The tables in variables, those that tick, and all that these read, in that order and `limit` at most. */
  report(limit: number): { readonly nodes: NodeReport[]; readonly omitted: number } {
    const names = this.variableNames();
    const all = new Set(names.keys());
    for (const node of all) for (const input of inputsOf(node)) all.add(input);
    for (const node of this.engine.tickingNodes() as TableNode[]) if (!node.standsFor) all.add(node);
    for (const node of all) for (const input of inputsOf(node)) all.add(input);
    const shown = new Set([...all].slice(0, limit));
    const cycles = this.engine.meter.cycles - this.cycles;
    this.cycles = this.engine.meter.cycles;
    this.reported = new Map(Array.from(shown, (node) => [this.ids.of(node), node]));
    const nodes = Array.from(shown, (node) => this.describe(node, names.get(node) ?? [], shown, cycles));
    return { nodes, omitted: all.size - shown.size };
  }

  /** A node of the last report, as a table that is released when the node is. */
  tableOf(id: number): Table | undefined {
    const node = this.reported.get(id);
    if (node === undefined) return undefined;
    if (!this.handles.has(node) && node.isLive) {
      node.retain();
      this.handles.set(
        node,
        new CallbackScope(this.engine, this.engine.root.context).once(() => new Table(node)),
      );
    }
    return this.handles.get(node);
  }

  private variableNames(): Map<TableNode, string[]> {
    const names = new Map<TableNode, string[]>();
    for (const [name, value] of this.engine.variables) {
      const node = isTable(value) ? nodeOf(value) : undefined;
      if (node?.isLive) names.set(node, [...(names.get(node) ?? []), name]);
    }
    return names;
  }

  private describe(node: TableNode, variables: string[], shown: ReadonlySet<TableNode>, cycles: number): NodeReport {
    const { activity, keeper, error } = node;
    const before = this.seen.get(node) ?? activity;
    this.seen.set(node, { ...activity });
    if (cycles > 0) {
      this.means.set(node, {
        rowsChanged: (activity.rowsChanged - before.rowsChanged) / cycles,
        millis: (activity.millis - before.millis) / cycles,
      });
    }
    return {
      id: this.ids.of(node),
      operation: node.operation ?? plainName(node),
      variables,
      callSite: node.callSite,
      inputs: inputsOf(node)
        .filter((input) => shown.has(input))
        .map((input) => this.ids.of(input)),
      state: error !== null ? "failed" : node.isTicking ? "ticking" : "static",
      rows: error === null ? node.rows.size : 0,
      bytes: node.bytes,
      ...(this.means.get(node) ?? { rowsChanged: 0, millis: 0 }),
      scope:
        keeper === undefined ? null : keeper.purpose === "script" ? `scope ${this.scopes.of(keeper)}` : keeper.purpose,
    };
  }
}

/** A chart reads its table through a stand-in, which is not drawn. */
function inputsOf(node: TableNode): TableNode[] {
  return node.inputs.map((input) => input.standsFor ?? input).filter((input) => input.isLive);
}

/** For a table that no operation made: its operator's class, in words. */
function plainName({ operator }: TableNode): string {
  const { name } = operator.constructor;
  return name === "Object" ? "table" : name.replace(/(?<=.)(?=[A-Z])/g, " ").toLowerCase();
}
