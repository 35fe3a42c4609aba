import type { GridSort, SortRequest } from "../grid/grid-options.ts";

/** A press on a header takes its column from ascending to descending to unsorted. */
export function nextSorts(sorts: readonly GridSort[], { column, additive }: SortRequest): GridSort[] {
  const current = sorts.find((sort) => sort.column === column);
  const next = current?.descending ? [] : [{ column, descending: current !== undefined }];
  if (!additive) return next;
  return current === undefined ? [...sorts, ...next] : sorts.flatMap((sort) => (sort === current ? next : sort));
}
