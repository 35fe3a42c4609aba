// What Python asks about the values that it is given.

import { DISPOSE } from "../../../api/scopes/disposable.ts";
import { InputTable } from "../../../api/sources/input-table.ts";
import { holdingOf, isTable, nodeOf, readableNodeOf } from "../../../api/table/table-handle.ts";
import { isList, TIME_TYPES } from "../../../engine/types/data-type.ts";
import { typeOfValue } from "../../../engine/types/infer-type.ts";
import { CALL_PLANNERS } from "../../../formula/calls/guest-calls.ts";
import { METHODS, methodOf } from "../../../formula/calls/member.ts";
import { onOneRow } from "../../../formula/calls/script-call.ts";
import type { Expression } from "../../../formula/expression.ts";
import type { InputOperator } from "../../../sources/input-table.ts";
import { isRecord } from "../../../sources/script-data.ts";
import { Temporal } from "../../../time/temporal.ts";
import { formatValue } from "../../format-value.ts";
import { BoxedPromise } from "./boxed-promise.ts";
import type { Bridge } from "./bridge.ts";
import { callPlannerOf } from "./formula-calls.ts";
import { PythonObject, TypedValue } from "./python-object.ts";

function kindOf(value: object): string {
  if (isTable(value)) return value instanceof InputTable ? "InputTable" : "Table";
  if (typeof value === "function") return "Function";
  if (isList(value) || value instanceof Set) return value instanceof Uint8Array ? "bytes" : "list";
  if (isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))) return "record";
  const type = typeOfValue(value, "integer");
  if (TIME_TYPES.includes(type)) return type.name;
  if (value instanceof Error) return "Error";
  return Reflect.get(value, Symbol.toStringTag) ?? value.constructor?.name ?? "Object";
}

export function valueNatives(bridge: Bridge): object {
  const { engine } = bridge;
  const functionFor = (key: number, name: string, length: number): object => {
    const callee = Object.defineProperties(bridge.functionFor(key), {
      name: { value: name },
      length: { value: length },
    });
    CALL_PLANNERS.set(callee, callPlannerOf(bridge, callee));
    return callee;
  };
  return {
    objectFor: (key: number): object => bridge.standInFor(key, () => new PythonObject(bridge)),
    functionFor: (key: number, name: string, length: number): object =>
      bridge.standInFor(key, () => functionFor(key, name, length)),
    /** The key of a Python object, or else the name of a kind. */
    kindOf: (value: object): number | string => bridge.keyOf(value) ?? kindOf(value),
    typed: (value: unknown, typeName: string): TypedValue => new TypedValue(value, typeName),
    /** One of Java's methods on a time, whose receiver is the first value. It gives the result and its type's name. */
    callMethod: (name: string, values: unknown[]): unknown[] => {
      const { value, type } = engine.call(() =>
        onOneRow(engine, values, ([receiver, ...args], site) => methodOf(receiver as Expression, name, args, site)),
      );
      return [value, type.name];
    },
    instantOf: (nanos: string): unknown => new Temporal.Instant(BigInt(nanos)),
    hasMethod: (name: string): boolean => METHODS.has(name),
    listOf: (values: Iterable<unknown>): unknown[] => Array.from(values),
    entriesOf: Object.entries,
    recordOf: Object.fromEntries,
    parseJson: JSON.parse,
    textOf: formatValue,
    isPromise: (value: unknown): boolean => value instanceof BoxedPromise,

    /** A scope has no say in the life of a static table, which lasts for as long as Python holds it. */
    keepIfStatic: (table: object): void => {
      const node = nodeOf(table);
      if (node.isTicking || !node.isLive) return;
      node.retain();
      engine.keep(holdingOf(table), null);
    },
    /** For the table that a callback returns, which has to outlive Python's hold on it. */
    keepInScope: (table: object): object => {
      readableNodeOf(table).retain();
      engine.keep(holdingOf(table));
      return table;
    },
    dispose: (resource: Disposable): void => resource[DISPOSE](),
    leaveContext: (): void => {
      engine.ambient = engine.ambient.outer ?? engine.root;
    },
    collectGarbage: (): void => Reflect.get(globalThis, "gc")?.(),
    keyNamesOf: (table: InputTable): string[] => [...(nodeOf(table).operator as InputOperator).keys.keys()],
    isLive: (table: object): boolean => nodeOf(table).isLive,
    drop: (table: object): void => engine.drop(table),
  };
}
