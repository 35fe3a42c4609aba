// The `format_` rules of `ui.table`, as format operations. Where rules overlap, the last to set a property wins.

import { namesOf, type OneOrMany, stringsOf } from "../../api/arguments/arguments.ts";
import type { Table } from "../../api/table/table.ts";
import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { PATTERN_KINDS } from "../../formula/format/patterns.ts";
import type { Alignment } from "../../models/grid/viewport.ts";
import { hexOf } from "./table-colors.ts";
import { markOf, type TableDatabar, type TableHeatmap, type TableSparkline } from "./table-marks.ts";
import { choiceIn, givenIn } from "./table-props.ts";

export interface TableFormatRule {
  /** Without it, the rule is for whole rows. */
  readonly cols?: OneOrMany<string>;
  /** A condition, as for `where`. */
  readonly if_?: string;
  /** A colour, the name of a column that holds one, or a `ui.TableHeatmap`. */
  readonly color?: string | TableHeatmap;
  readonly backgroundColor?: string | TableHeatmap;
  readonly alignment?: Alignment;
  /** A number pattern or a date pattern. */
  readonly value?: string;
  /** A `ui.TableDatabar` or a `ui.TableSparkline`. */
  readonly mode?: TableDatabar | TableSparkline;
}

const FIELDS = ["cols", "if_", "color", "backgroundColor", "alignment", "value", "mode"] as const;

/**
 * A rule for the `format_` of `ui.table`. A plain object does as well.
 * @example ui.table(trades, { format_: ui.TableFormat({ cols: "Price", if_: "Price > 100", color: "positive" }) });
 */
export function TableFormat(rule: TableFormatRule): TableFormatRule {
  const given = Object.entries(givenIn(rule, FIELDS)).map(([field, value]) => {
    const mark = markOf(value, field === "mode" ? ["databar", "sparkline"] : /color/i.test(field) ? ["heatmap"] : []);
    if (mark !== undefined && (rule.cols ?? null) === null)
      throw new TypeError(`A format with a ${mark.mark} needs cols, the columns to draw it in.`);
    if (mark !== undefined) return [field, mark];
    if (field === "mode")
      throw new TypeError(`A format's mode is a ui.TableDatabar or a ui.TableSparkline, not ${describeValue(value)}.`);
    stringsOf([(field === "cols" ? value : [value]) as string[]], `a format's ${field}`);
    return [field, value];
  });
  const checked: TableFormatRule = Object.fromEntries(given);
  choiceIn(checked.alignment, ["left", "center", "right"], "An alignment");
  return checked;
}

export interface FormattedTable {
  /** It may have more columns than the source. */
  readonly table: Table;
  readonly alignments: Readonly<Record<string, Alignment>>;
  /** For each column whose alignment depends on the row, the column that holds it. */
  readonly alignmentColumns: ReadonlyMap<string, string>;
}

export interface Rule extends TableFormatRule {
  readonly names: readonly string[] | undefined;
  /** The Boolean column that says where the rule holds. */
  readonly flag: string | undefined;
}

/** A heat map is no formula, or each new extreme would change every row. */
function colorFormula(table: Table, color: TableFormatRule["color"]): string | undefined {
  if (typeof color !== "string") return undefined;
  return color && (table.hasColumns(color) ? color : `bg("${hexOf(color)}")`);
}

/** One formula for what several rules say, or null if none says anything. */
function chain(rules: readonly Rule[], formulaOf: (rule: Rule) => string | undefined): string | null {
  return rules.reduce((earlier: string | null, rule) => {
    const formula = formulaOf(rule);
    if (formula === undefined) return earlier;
    return rule.flag === undefined ? formula : `(${rule.flag} ? ${formula} : ${earlier})`;
  }, null);
}

function colorFormat(table: Table, target: string, rules: readonly Rule[]): string[] {
  const background = chain(rules, (rule) => colorFormula(table, rule.backgroundColor));
  const text = chain(rules, (rule) => colorFormula(table, rule.color));
  if (text === null) return background === null ? [] : [`${target} = bg(${background})`];
  return [`${target} = ${background === null ? `fg(${text})` : `bgfg(${background}, ${text})`}`];
}

/** A rule for whole rows gives its pattern only to the columns that it suits. */
function patternFormat({ name, type }: ColumnInfo, rules: readonly Rule[]): string[] {
  const kind = PATTERN_KINDS.find(({ suits }) => suits.some((suited) => suited.name === type));
  const pattern = chain(rules, ({ value, names }) => {
    if (value === undefined) return undefined;
    const isNumeric = /[0#]/.test(value.replace(/'[^']*'/g, ""));
    if (kind !== undefined && isNumeric === (kind.kind === "number")) return JSON.stringify(value);
    if (names === undefined) return undefined;
    throw new Error(`The pattern ${describeValue(value)} cannot format "${name}", which is ${type}.`);
  });
  return pattern === null ? [] : [`${name} = ${kind?.type.name}(${pattern})`];
}

/** Throws if a rule names no column. */
export function rulesOf(source: Table, formats: readonly TableFormatRule[]): Rule[] {
  const rules = formats.map(
    (rule, index): Rule => ({
      ...rule,
      names: rule.cols === undefined ? undefined : namesOf([rule.cols]),
      flag: rule.if_ === undefined ? undefined : `__Rule${index}`,
    }),
  );
  for (const name of rules.flatMap(({ names }) => names ?? [])) columnNamed(nodeOf(source).columns, name);
  return rules;
}

/** The same rules, for a table that has only some of the columns. */
export function rulesWithin(table: Table, formats: readonly TableFormatRule[]): TableFormatRule[] {
  return formats.map((rule) => ({
    ...rule,
    cols: rule.cols && namesOf([rule.cols]).filter((name) => table.hasColumns(name)),
  }));
}

interface FormatPlan extends Omit<FormattedTable, "table"> {
  /** The arguments of `wouldMatch`, `updateView` and `formatColumns`, which come in that order. */
  readonly flags: readonly string[];
  readonly alignmentFormulas: readonly string[];
  readonly operations: readonly string[];
}

export function planFormats(source: Table, formats: readonly TableFormatRule[]): FormatPlan {
  const rules = rulesOf(source, formats);
  const rowRules = rules.filter(({ names }) => names === undefined);
  const operations = colorFormat(source, "*", rowRules);
  const alignments: [string, Alignment][] = [];
  const alignmentColumns = new Map<string, string>();
  const alignmentFormulas: string[] = [];
  for (const column of source.columns) {
    const { name } = column;
    const own = rules.filter(({ names }) => names?.includes(name) ?? true);
    const hasColors = own.some((rule) => rule.names !== undefined && (rule.color ?? rule.backgroundColor));
    operations.push(...(hasColors ? colorFormat(source, name, own) : []), ...patternFormat(column, own));
    const aligning = own.filter(({ alignment }) => alignment !== undefined);
    const fixed = aligning.findLast(({ flag }) => flag === undefined)?.alignment;
    if (fixed !== undefined) alignments.push([name, fixed]);
    if (aligning.at(-1)?.flag !== undefined) {
      alignmentColumns.set(name, `__Align${name}`);
      alignmentFormulas.push(`__Align${name} = ${chain(aligning, ({ alignment }) => JSON.stringify(alignment))}`);
    }
  }
  const flags = rules.flatMap(({ flag, if_ }) => (flag === undefined ? [] : `${flag} = ${if_}`));
  return { flags, alignmentFormulas, operations, alignments: Object.fromEntries(alignments), alignmentColumns };
}

export function applyFormats(source: Table, formats: readonly TableFormatRule[]): FormattedTable {
  const { flags, alignmentFormulas, operations, alignments, alignmentColumns } = planFormats(source, formats);
  const flagged = flags.length === 0 ? source : source.wouldMatch(flags);
  const aligned = alignmentFormulas.length === 0 ? flagged : flagged.updateView(alignmentFormulas);
  const table = operations.length === 0 ? aligned : aligned.formatColumns(operations);
  return { table, alignments, alignmentColumns };
}
