// A server expands every alias, so a chain of formulas that each use the last one twice would double with each link.
// Such a SELECT gets another inside it for the lower links. Any other stays whole, because shards filter and aggregate
// only for the SELECT that names their table.

import { Output, type Select, Sql } from "./sql.ts";

/** A legacy server gets each expression written out in full. */
const HEAVY = { size: 10_000, legacySize: 800, depth: 120 } as const;
const LIGHT = { size: 200, depth: 40 } as const;

export interface Listed {
  readonly select: Select;
  readonly outputs: readonly Sql[];
}

export function expressionsOf({ select, outputs }: Listed): Sql[] {
  const { where, groupBy = [], orderBy = [], limitBy } = select;
  return [...outputs, ...where, ...groupBy, ...orderBy.map(({ sql }) => sql), ...(limitBy?.keys ?? [])];
}

function split({ select, outputs }: Listed): Listed {
  const isLight = ({ size, depth }: Sql): boolean => size <= LIGHT.size && depth <= LIGHT.depth;
  const inner: Select = { from: select.from, where: select.where.filter(isLight) };
  const moved = new Map<Sql, Sql>();
  const move = (node: Sql): Sql => {
    if (node.isUniform) return node;
    const rebuild = (): Sql =>
      new Sql(
        node.parts.map((part) => (part instanceof Sql ? move(part) : part)),
        node,
      );
    const result = moved.get(node) ?? (!node.isPinned && isLight(node) ? new Output(inner, node) : rebuild());
    moved.set(node, result);
    return result;
  };
  const { where, groupBy, orderBy, limitBy, limit } = select;
  return {
    outputs: outputs.map(move),
    select: {
      from: { kind: "select", select: inner },
      where: where.filter((each) => !isLight(each)).map(move),
      groupBy: groupBy?.map(move),
      orderBy: orderBy?.map((term) => ({ ...term, sql: move(term.sql) })),
      limitBy: limitBy && { ...limitBy, keys: limitBy.keys.map(move) },
      limit,
    },
  };
}

/** Above 1 if an expression is too heavy. */
function weightOf(listed: Listed, isLegacy: boolean): number {
  return expressionsOf(listed).reduce(
    (most, { size, depth }) => Math.max(most, size / (isLegacy ? HEAVY.legacySize : HEAVY.size), depth / HEAVY.depth),
    0,
  );
}

export function lightened(listed: Listed, isLegacy: boolean): Listed {
  if (weightOf(listed, isLegacy) <= 1) return listed;
  const lighter = split(listed);
  return weightOf(lighter, isLegacy) < weightOf(listed, isLegacy) ? lightened(lighter, isLegacy) : listed;
}

/** Whether the server must be kept from merging a SELECT with the inner ones, which would multiply their sizes. */
export function needsFence(listed: Listed): boolean {
  return expressionsOf(listed).some(({ mergedSize }) => mergedSize > HEAVY.size);
}
