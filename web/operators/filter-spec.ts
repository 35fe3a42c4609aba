/** A condition's text, or a combination of others. "not" holds where its filters do not all hold. */
export type FilterSpec = string | { readonly join: "and" | "or" | "not"; readonly filters: readonly FilterSpec[] };
