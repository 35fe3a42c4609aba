// The shapes that the time functions share.

import { type DataType, INSTANT, ZONE_ID, ZONED_DATE_TIME } from "../../../engine/types/data-type.ts";
import { unpackZoned, type Zoned } from "../../../wasm/calendar/wall-time.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { derived, type VectorsOf } from "../../expression.ts";
import { type Overload, overload } from "../definition.ts";

/** An overload that combines its arguments' vectors, and never throws. */
export function onVectors<const Params extends readonly DataType[]>(
  params: Params,
  result: DataType,
  combine: (...vectors: VectorsOf<Params>) => Vector,
): Overload {
  const types: readonly DataType[] = params;
  return overload(types, (args) => derived(result, args, (vectors) => combine(...(vectors as VectorsOf<Params>))));
}

/** Marks an overload as one that can throw, unless its second argument is a constant that `isSafe` accepts. */
export function throwing(base: Overload, isSafe: (cell: bigint) => boolean = () => false): Overload {
  return {
    ...base,
    plan: (args, site) => {
      const constant = args[1]?.constant;
      const plan = base.plan(args, site);
      return constant !== undefined && isSafe(BigInt(constant)) ? plan : site.mayThrow(plan);
    },
  };
}

/** The overloads for an Instant and a zone, and for a ZonedDateTime in their place. */
export function onZoned<const Params extends readonly DataType[]>(
  others: Params,
  result: DataType,
  combine: (zoned: Zoned, ...vectors: VectorsOf<Params>) => Vector,
): Overload[] {
  const types: readonly DataType[] = others;
  return [
    onVectors([INSTANT, ZONE_ID, ...types], result, (instants, zones, ...rest) =>
      combine({ instants, zones }, ...(rest as VectorsOf<Params>)),
    ),
    onVectors([ZONED_DATE_TIME, ...types], result, (values, ...rest) =>
      combine(unpackZoned(values), ...(rest as VectorsOf<Params>)),
    ),
  ];
}

/** The overloads for an Instant and for a ZonedDateTime, whose zone does not matter. */
export function onInstant(result: DataType, compute: (instants: Vector) => Vector): Overload[] {
  return [
    onVectors([INSTANT], result, compute),
    onVectors([ZONED_DATE_TIME], result, (values) => compute(unpackZoned(values).instants)),
  ];
}

/** As `onInstant`, for two of a kind. */
export function onInstants(result: DataType, combine: (left: Vector, right: Vector) => Vector): Overload[] {
  return [
    onVectors([INSTANT, INSTANT], result, combine),
    onVectors([ZONED_DATE_TIME, ZONED_DATE_TIME], result, (left, right) =>
      combine(unpackZoned(left).instants, unpackZoned(right).instants),
    ),
  ];
}

/** Those of the overloads whose first parameter has one of the types. */
export function receiving(types: readonly DataType[], overloads: readonly Overload[]): Overload[] {
  return overloads.filter(({ params }) => types.includes(params[0] as DataType));
}
