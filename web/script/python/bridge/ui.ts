// What tickpad/ui needs beyond the `ui` of scripts.
//
// Neither collector sees a circle that passes through both heaps. An element or a setter leads to Python's handlers, and
// those may lead back to it, so Python holds all such things weakly.

import type { Table } from "../../../api/table/table.ts";
import { nodeOf } from "../../../api/table/table-handle.ts";
import { NAMED_COLORS } from "../../../formula/format/color-names.ts";
import { actingAs, actingHost } from "../../../ui/acting-host.ts";
import { currentRendering, type HookHost } from "../../../ui/hooks/rendering.ts";
import { useColumns } from "../../../ui/hooks/table-data.ts";
import { ComparedValue } from "../../../ui/same-value.ts";
import type { Bridge, PythonFunction } from "./bridge.ts";

/** A dependency that Python compares. */
class PythonDependency extends ComparedValue {
  constructor(
    private readonly value: unknown,
    private readonly areEqual: PythonFunction,
  ) {
    super();
  }

  equals(other: unknown): boolean {
    return other instanceof PythonDependency && this.areEqual(this.value, other.value) === true;
  }
}

export function uiNatives({ engine }: Bridge): object {
  return {
    weakly: (value: object): WeakRef<object> => new WeakRef(value),
    compared: (value: unknown, areEqual: PythonFunction): ComparedValue => new PythonDependency(value, areEqual),
    checkRendering: (hook: string): void => void currentRendering(hook),
    warnOnce: (message: string): void => engine.call(() => engine.warnings.prepare(message).give(message)),
    colorNames: (): string[] => [...NAMED_COLORS.keys()],

    /** The panel whose render, effect or handler is running. */
    actingPanel: (): WeakRef<HookHost> | undefined => {
      const host = actingHost();
      return host && new WeakRef(host);
    },
    actInPanel: (panel: WeakRef<HookHost>, callee: PythonFunction, ...args: unknown[]): void => {
      const host = panel.deref();
      if (host !== undefined) actingAs(host, () => callee(...args));
    },
    enqueueInPanel: (panel: WeakRef<HookHost>, task: PythonFunction): void => panel.deref()?.enqueue(task),

    /** A hook that renders the component whenever the table ticks. Python reads the cells itself, in batches. */
    useTableVersion: (hook: string, table: Table | undefined): number | undefined => {
      useColumns(hook, table, 0, 0);
      return table && nodeOf(table).version;
    },
  };
}
