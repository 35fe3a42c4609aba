import { checkColumnName } from "../../engine/column-name.ts";
import { aggregate, aggregateAll } from "../../operators/aggregate/aggregate.ts";
import { selectDistinct } from "../../operators/aggregate/select-distinct.ts";
import { countWhere } from "../../operators/aggregate/sum.ts";
import { sliceBy } from "../../operators/slice-by.ts";
import { ungroup } from "../../operators/ungroup.ts";
import { type AggByArguments, type Aggregation, aggByOf } from "../aggregation/aggregation.ts";
import { type AggregationSpec, AggSpec, specOf } from "../aggregation/aggregation-spec.ts";
import {
  countOf,
  type Keys,
  keysOf,
  leadingFlag,
  namesOf,
  type OneOrMany,
  stringsOf,
  type Varargs,
} from "../arguments/arguments.ts";
import { RowOperations } from "./row-operations.ts";
import type { Table } from "./table.ts";
import { derive } from "./table-handle.ts";

/** An aggregation has one row for each key, in order of first appearance. With no keys it has one row in all. */
export abstract class AggregationOperations extends RowOperations {
  /**
   * The keys, and then the outputs of each aggregation.
   * @example trades.aggBy([AggSum("Size"), AggAvg("Mean = Price"), AggCount("Trades")], "Sym");
   */
  aggBy(aggregations: OneOrMany<Aggregation>, ...keysOrOptions: AggByArguments): Table {
    return derive(this, (node) => aggByOf(node, aggregations, keysOrOptions));
  }

  /**
   * Applies one aggregation to every column that is no key.
   * @example trades.view("Sym", "Price").aggAllBy(AggSpec.percentile(0.9), "Sym");
   */
  aggAllBy(spec: AggregationSpec, ...keys: Keys): Table {
    return derive(this, (node) => aggregateAll(node, keysOf(keys), specOf(spec).spec, specOf(spec).skipped));
  }

  /**
   * The number of rows for each key, in a column of the given name.
   * @example trades.countBy("Trades", "Sym");
   */
  countBy(name: string, ...keys: Keys): Table {
    return derive(this, (node) => aggregate(node, keysOf(keys), [countWhere(checkColumnName(name), [])]));
  }

  /**
   * The first row for each key.
   * @example trades.firstBy("Sym");
   */
  firstBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.first(), ...keys);
  }

  /**
   * The last row for each key.
   * @example trades.lastBy("Sym");
   */
  lastBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.last(), ...keys);
  }

  /**
   * Sums every other column for each key, skipping nulls.
   * @example trades.view("Sym", "Size").sumBy("Sym");
   */
  sumBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.sum(), ...keys);
  }

  /**
   * Sums the absolute values of every other column for each key.
   * @example trades.view("Sym", "Size").absSumBy("Sym");
   */
  absSumBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.absSum(), ...keys);
  }

  /**
   * The mean of every other column for each key.
   * @example trades.view("Sym", "Size").avgBy("Sym");
   */
  avgBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.avg(), ...keys);
  }

  /**
   * The sample variance of every other column for each key.
   * @example trades.view("Sym", "Size").varBy("Sym");
   */
  varBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.var(), ...keys);
  }

  /**
   * The sample standard deviation of every other column for each key.
   * @example trades.view("Sym", "Size").stdBy("Sym");
   */
  stdBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.std(), ...keys);
  }

  /**
   * The median of every other column for each key.
   * @example trades.view("Sym", "Size").medianBy("Sym");
   */
  medianBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.median(), ...keys);
  }

  /**
   * The least value of every other column for each key.
   * @example trades.view("Sym", "Size").minBy("Sym");
   */
  minBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.min(), ...keys);
  }

  /**
   * The greatest value of every other column for each key.
   * @example trades.view("Sym", "Size").maxBy("Sym");
   */
  maxBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.max(), ...keys);
  }

  /**
   * The weighted sum of every other column for each key.
   * @example trades.view("Sym", "Price", "Size").wsumBy("Size", "Sym");
   */
  wsumBy(weight: string, ...keys: Keys): Table {
    return this.aggAllBy(AggSpec.wsum(weight), ...keys);
  }

  /**
   * The weighted mean of every other column for each key.
   * @example trades.view("Sym", "Price", "Size").wavgBy("Size", "Sym");
   */
  wavgBy(weight: string, ...keys: Keys): Table {
    return this.aggAllBy(AggSpec.wavg(weight), ...keys);
  }

  /**
   * Gathers every other column into a vector for each key.
   * @example trades.groupBy("Sym").update("Swing = max(Price) - min(Price)");
   */
  groupBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.group(), ...keys);
  }

  /**
   * One row for each element of the listed vector columns, or of all of them. A leading `true` pads shorter vectors.
   * @example trades.groupBy("Sym").ungroup();
   */
  ungroup(...columns: Varargs<string> | readonly [nullFill: boolean, ...Varargs<string>]): Table {
    const [nullFill, names] = leadingFlag<OneOrMany<string>>(columns, false);
    return derive(this, (node) => ungroup(node, namesOf(names), nullFill));
  }

  /**
   * The first rows of each key, gathered by key.
   * @example trades.headBy(3, "Sym");
   */
  headBy(count: number, ...keys: Keys): Table {
    return derive(this, (node) => sliceBy(node, countOf(count, "The number of rows"), keysOf(keys), false));
  }

  /**
   * The last rows of each key, gathered by key.
   * @example trades.tailBy(3, "Sym");
   */
  tailBy(count: number, ...keys: Keys): Table {
    return derive(this, (node) => sliceBy(node, countOf(count, "The number of rows"), keysOf(keys), true));
  }

  /**
   * One row for each combination of the listed columns and formulas, or of all columns.
   * @example trades.selectDistinct("Sym");
   */
  selectDistinct(...formulas: Varargs<string>): Table {
    return derive(this, (node) => selectDistinct(node, stringsOf(formulas, "a column or formula")));
  }
}
