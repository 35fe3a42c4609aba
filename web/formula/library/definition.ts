import type { DataType } from "../../engine/data-type.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";

export interface Overload {
  readonly params: readonly DataType[];
  /** Plans a call, whose arguments already have the parameters' types. */
  readonly plan: (args: readonly Expression[], site: Site) => Expression;
}

/** A built-in function. A call takes the first overload that its arguments fit. */
export interface LibraryFunction {
  readonly name: string;
  /** One line for the reference page and the editor. */
  readonly doc?: string;
  readonly overloads: readonly Overload[];
}

export interface LibraryConstant {
  readonly name: string;
  readonly type: DataType;
  readonly value: number | bigint | null;
}

type ExpressionsOf<Params> = { readonly [Index in keyof Params]: Expression };

export function overload<const Params extends readonly DataType[]>(
  params: Params,
  plan: (args: ExpressionsOf<Params>, site: Site) => Expression,
): Overload {
  return { params, plan: (args, site) => plan(args as ExpressionsOf<Params>, site) };
}
