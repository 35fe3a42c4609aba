// JavaScript values on their way to another thread. Structured cloning would turn a time into an empty object.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { Opaque } from "../../engine/opaque.ts";
import { isPeriod, periodValue } from "../../time/period.ts";
import { Temporal } from "../../time/temporal.ts";
import { isTemporal } from "../../time/time-value.ts";
import { ZoneId } from "../../time/zone.ts";

type StandIn =
  | { readonly kind: "temporal"; readonly className: string; readonly text: string }
  | { readonly kind: "zeroPeriod" }
  | { readonly kind: "zone"; readonly id: string }
  | { readonly kind: "reference"; readonly index: number };

/** A value that can be cloned. Cloning keeps identity, so no data can be mistaken for a stand-in. */
export interface Parcel {
  readonly value: unknown;
  readonly standIns: ReadonlySet<unknown>;
}

const TEMPORAL_TAG = /^\[object Temporal\.(\w+)\]$/;

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/** Copies containers, with cycles and sharing. `replace` sees every other value first, and returns it to decline. */
function copyWith(root: unknown, replace: (value: unknown) => unknown, checkLeaf?: (value: unknown) => void): unknown {
  const copies = new Map<unknown, unknown>();
  const remember = <Copy>(value: unknown, copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  const visit = (value: unknown): unknown => {
    if (value === null || !["object", "function", "symbol"].includes(typeof value)) return value;
    if (copies.has(value)) return copies.get(value);
    const replacement = replace(value);
    if (replacement !== value) return remember(value, replacement);
    if (value instanceof Map) {
      const map = remember(value, new Map());
      for (const [key, item] of value) map.set(visit(key), visit(item));
    } else if (value instanceof Set) {
      const set = remember(value, new Set());
      for (const item of value) set.add(visit(item));
    } else if (Array.isArray(value)) {
      const array = remember<unknown[]>(value, []);
      for (const item of value) array.push(visit(item));
    } else if (tagOf(value) === "[object Object]") {
      const object = remember(value, {});
      for (const [key, item] of Object.entries(value as object)) {
        // An assignment to __proto__ would set the prototype.
        Object.defineProperty(object, key, {
          value: visit(item),
          enumerable: true,
          writable: true,
          configurable: true,
        });
      }
    } else {
      checkLeaf?.(value);
      remember(value, value);
    }
    return copies.get(value);
  };
  return visit(root);
}

function isCloneable(value: unknown): boolean {
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return true;
  // It would arrive as an empty object.
  if (value instanceof Opaque) return false;
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}

function checkCloneable(value: unknown): void {
  if (!isCloneable(value)) throw new TypeError(`${describeValue(value)} cannot be copied to another thread.`);
}

function timeStandInFor(value: unknown): StandIn | undefined {
  if (value instanceof ZoneId) return { kind: "zone", id: value.id };
  if (isTemporal(value, "Duration") && value.blank && isPeriod(value)) return { kind: "zeroPeriod" };
  const className = TEMPORAL_TAG.exec(tagOf(value))?.[1];
  return className === undefined ? undefined : { kind: "temporal", className, text: String(value) };
}

/**
 * Throws, with a message that starts in lower case, for what cannot be cloned.
 * `refer` gives a number to each object that travels some other way.
 */
export function pack(root: unknown, refer?: (value: unknown) => number | undefined): Parcel {
  const standIns = new Set<StandIn>();
  const replace = (value: unknown): unknown => {
    const index = refer?.(value);
    const standIn: StandIn | undefined = index === undefined ? timeStandInFor(value) : { kind: "reference", index };
    if (standIn === undefined) return value;
    standIns.add(standIn);
    return standIn;
  };
  return { value: copyWith(root, replace, checkCloneable), standIns };
}

/** `references` has a value for each number that `refer` gave. */
export function unpack({ value: root, standIns }: Parcel, references: readonly unknown[] = []): unknown {
  if (standIns.size === 0) return root;
  return copyWith(root, (value) => (standIns.has(value) ? restore(value as StandIn, references) : value));
}

function restore(standIn: StandIn, references: readonly unknown[]): unknown {
  switch (standIn.kind) {
    case "temporal":
      return Reflect.get(Temporal, standIn.className).from(standIn.text);
    case "zeroPeriod":
      return periodValue({ years: 0, months: 0, days: 0 });
    case "zone":
      return new ZoneId(standIn.id);
    case "reference":
      return references[standIn.index];
  }
}
