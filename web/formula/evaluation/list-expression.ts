// Plans over arrays, vectors and loose arguments.

import { arrayOf, type DataType, vectorOf } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { Sorting, sortLists } from "../../wasm/math/list-order.ts";
import { Lists } from "../../wasm/math/lists.ts";
import { withDrafts } from "../../wasm/pool/drafts.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { composite, derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";

/** Kept apart from the expressions, so that no copy of one with another `read` inherits its entry. */
const looseElements = new WeakMap<Expression, readonly Expression[]>();

/** The array of one or more expressions of one type. */
export function looseArray(element: DataType, elements: readonly Expression[]): Expression {
  const array = derived(arrayOf(element), elements, (vectors) => Lists.across(vectors).toArrays());
  looseElements.set(array, elements);
  return array;
}

/** Reads an array's elements. Loose arguments and views are read without making an array in the pool for each row. */
function readLists(list: Expression, ids: Batch, previous: boolean): Lists {
  const elements = looseElements.get(list);
  if (elements !== undefined) return Lists.across(elements.map((element) => element.read(ids, previous)));
  return list.readLists?.(ids, previous) ?? Lists.of(list.read(ids, previous), elementType(list).storage);
}

export function looseElementsOf(list: Expression): readonly Expression[] | undefined {
  return looseElements.get(list);
}

function isUnpooled(list: Expression): boolean {
  return looseElements.has(list) || list.readLists !== undefined;
}

export function elementType(list: Expression): DataType {
  return list.type.element as DataType;
}

type Combine = (vectors: readonly Vector[]) => Vector;

/**
 * Keeps the answer for a batch that has only one distinct row, in case the next has the same. So a constant array or a
 * whole column is worked through once, however many batches there are.
 */
function remembering(operandCount: number, combine: Combine, site: Site): Combine {
  // The operands' cells, and then the answer.
  let kept: readonly { readonly storage: Storage; readonly cell: Cell }[] = [];
  for (let index = 0; index <= operandCount; index++) {
    site.context.memory.holdCode(() => (kept[index]?.storage === Storage.Code ? (kept[index]?.cell as PoolCode) : 0));
  }
  return (distinct) => {
    if (distinct[0]?.count !== 1) return combine(distinct);
    if (!distinct.every((vector, index) => Object.is(vector.at(0), kept[index]?.cell))) {
      kept = [...distinct, combine(distinct)].map((vector) => ({ storage: vector.storage, cell: vector.at(0) }));
    }
    const { storage, cell } = kept[operandCount] as (typeof kept)[number];
    return Vector.of(site.context.wasm, storage, [cell]);
  };
}

/** A function of lists and other values. Its answer must depend on those alone: rows that share them share it. */
export function overLists<const Operands extends readonly Expression[], const Others extends readonly Expression[]>(
  type: DataType,
  lists: Operands,
  others: Others,
  site: Site,
  compute: (
    lists: { readonly [Index in keyof Operands]: Lists },
    others: { readonly [Index in keyof Others]: Vector },
  ) => Vector,
): Expression {
  const computeAny = compute as (lists: readonly Lists[], others: readonly Vector[]) => Vector;
  const operands = [...lists, ...others];
  if (lists.some(isUnpooled)) {
    return composite(type, operands, (ids, previous) =>
      withDrafts(ids.wasm, () =>
        computeAny(
          lists.map((list) => readLists(list, ids, previous)),
          others.map((other) => other.read(ids, previous)),
        ),
      ),
    );
  }
  const combine: Combine = (vectors) =>
    computeAny(
      lists.map((list, index) => Lists.of(vectors[index] as Vector, elementType(list).storage)),
      vectors.slice(lists.length),
    );
  const combineOnce = remembering(operands.length, combine, site);
  return derived(type, operands, (vectors, ids) => overDistinct(vectors, ids, combineOnce));
}

/** Sorting an array pays once this many rows share it. */
const ROWS_WORTH_A_SORT = 16;

/** A search of a list for a value that may differ in each row. Where rows share arrays, it is given their orders. */
export function searchOf(
  type: DataType,
  list: Expression,
  value: Expression,
  site: Site,
  search: (lists: Lists, values: Vector, orders?: Lists) => Vector,
): Expression {
  if (isUnpooled(list)) return overLists(type, [list], [value], site, ([lists], [values]) => search(lists, values));
  const { storage } = elementType(list);
  const sort = remembering(1, ([arrays]) => sortLists(Lists.of(arrays as Vector, storage), Sorting.Positions), site);
  return derived(type, [list, value], ([arrays, values]) => {
    let isShared = false;
    const orders = overDistinct([arrays], arrays, (distinct) => {
      const [codes] = distinct as [Vector];
      isShared = codes.count * ROWS_WORTH_A_SORT <= arrays.count;
      return isShared ? sort(distinct) : codes;
    });
    return search(Lists.of(arrays, storage), values, isShared ? Lists.of(orders, Storage.Int32) : undefined);
  });
}

/** Casts each element of an array or a vector. */
export function convertElements(list: Expression, element: DataType, site: Site): Expression {
  if (elementType(list) === element) return list;
  const type = list.type.isVector ? vectorOf(element) : arrayOf(element);
  return overLists(type, [list], [], site, ([lists]) => lists.toArrays(element.storage));
}
