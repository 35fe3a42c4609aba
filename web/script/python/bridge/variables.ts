// Python's globals are the runtime's variables. tickpad/_runtime/variables.py tells of each change.

import { warnIfDropped } from "../../../api/figure/figure-registry.ts";
import type { Bridge } from "./bridge.ts";

export function variableNatives({ surroundings: { commons } }: Bridge): object {
  const { variables } = commons;
  /** What Python last gave or took. */
  const known = new Map<string, unknown>();
  return {
    assign: (name: string, value: unknown): void => {
      known.set(name, value);
      commons.assign(name, value);
    },
    remove: (name: string): void => {
      if (known.delete(name)) commons.remove(name);
    },
    /** The variables that TypeScript has set since. */
    takeAssigned: (): [string, unknown][] => {
      const assigned = [...variables].filter(([name, value]) => !known.has(name) || !Object.is(known.get(name), value));
      for (const [name, value] of assigned) known.set(name, value);
      return assigned;
    },
    noteDropped: (value: unknown): void => warnIfDropped(variables, value),
  };
}
