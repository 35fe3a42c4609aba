import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { FilterSpec } from "../../operators/conditions/filter-spec.ts";
import type { Varargs } from "../arguments/arguments.ts";

/** A condition's text, or a `Filter`. */
export type FilterLike = string | Filter;

/** Conditions combined for `where`. Unlike `||`, it can combine match filters. */
export class Filter extends Opaque<"Filter", FilterSpec> {
  private constructor(spec: FilterSpec) {
    super("Filter", spec);
  }

  /**
   * One filter for each condition.
   * @example trades.where(Filter.or(Filter.from("Size < 10", "Sym in `ACME`, `BOLT`")));
   */
  static from(...conditions: Varargs<string>): Filter[] {
    return filtersOf(conditions).map((spec) => new Filter(spec));
  }

  /**
   * Holds where all the filters do.
   * @example Filter.and("Size > 10", "Size < 20");
   */
  static and(...filters: Varargs<FilterLike>): Filter {
    return new Filter({ join: "and", filters: filtersOf(filters) });
  }

  /**
   * Holds where any of the filters does.
   * @example Filter.or("Size < 10", "Size > 20");
   */
  static or(...filters: Varargs<FilterLike>): Filter {
    return new Filter({ join: "or", filters: filtersOf(filters) });
  }

  /**
   * Holds where the filter does not.
   * @example Filter.not("Size < 10");
   */
  static not(...filters: Varargs<FilterLike>): Filter {
    return new Filter({ join: "not", filters: filtersOf(filters) });
  }
}

export function filtersOf(args: Varargs<FilterLike>): FilterSpec[] {
  return args.flat().map((filter: unknown) => {
    if (typeof filter === "string") return filter;
    if (filter instanceof Filter) return contentOf(filter);
    throw new TypeError(`Expected a condition as a string, or a Filter, but got ${describeValue(filter)}.`);
  });
}
