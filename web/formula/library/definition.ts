import type { DataType } from "../../engine/types/data-type.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { fixedTypeOf, type Parameter, type RepeatedParameter } from "./parameters.ts";

export interface Overload {
  readonly signature: readonly Parameter[];
  /** A fixed type that fits each parameter. To match arguments, use `resolveCall`, which reads the signature. */
  readonly params: readonly DataType[];
  /** Plans a call, whose arguments already have the parameters' types. */
  readonly plan: (args: readonly Expression[], site: Site) => Expression;
  /** Set on every overload that is younger than the first release, since scripts may have a function of its name. */
  readonly yieldsToScript?: boolean;
}

/** A built-in function. A call takes the overload that fits most closely, and of equals the first. */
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

type ExpressionsOf<Params> = {
  readonly [Index in keyof Params]: Params[Index] extends RepeatedParameter ? readonly Expression[] : Expression;
};

export function overload<const Params extends readonly Parameter[]>(
  params: Params,
  plan: (args: ExpressionsOf<Params>, site: Site) => Expression,
): Overload {
  const rest = params.findIndex((param) => "repeated" in param);
  const grouped = (args: readonly Expression[]): unknown =>
    rest < 0 ? args : [...args.slice(0, rest), args.slice(rest)];
  return {
    signature: params,
    params: params.map(fixedTypeOf),
    plan: (args, site) => plan(grouped(args) as ExpressionsOf<Params>, site),
  };
}

/** Marks overloads as younger than the first release. */
export function yielding(...overloads: readonly Overload[]): Overload[] {
  return overloads.map((each) => ({ ...each, yieldsToScript: true }));
}

/** As in `(int, double...)`. A method's receiver is left out with `skipped`. */
export function describeParameters({ signature }: Overload, skipped: number = 0): string {
  const names = signature.slice(skipped).map((param) => param.name);
  return `(${names.join(", ")})`;
}

/** The functions by name. Entries of one name become one, with all their overloads. */
export function mergeByName(entries: readonly LibraryFunction[]): ReadonlyMap<string, LibraryFunction> {
  const merged = new Map<string, LibraryFunction>();
  for (const { name, doc, overloads } of entries) {
    const earlier = merged.get(name);
    merged.set(name, {
      name,
      doc: [earlier?.doc, doc].filter(Boolean).join(" "),
      overloads: [...(earlier?.overloads ?? []), ...overloads],
    });
  }
  return merged;
}
