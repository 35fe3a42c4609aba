// The `format_` rules of `ui.table`, as format operations. Where rules overlap, the last to set a property wins.

import { namesOf, type OneOrMany, optionsOf, stringsOf } from "../../api/arguments/arguments.ts";
import type { Table } from "../../api/table/table.ts";
import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { PATTERN_KINDS } from "../../formula/format/patterns.ts";
import type { Alignment } from "../../models/grid/viewport.ts";

export interface TableFormatRule {
  /** Without it, the rule is for whole rows. */
  readonly cols?: OneOrMany<string>;
  /** A condition, as for `where`. */
  readonly if_?: string;
  /** A colour, or the name of a column that holds one. */
  readonly color?: string;
  readonly backgroundColor?: string;
  readonly alignment?: Alignment;
  /** A number pattern or a date pattern. */
  readonly value?: string;
}

const FIELDS = ["cols", "if_", "color", "backgroundColor", "alignment", "value"] as const;

const ALIGNMENTS: readonly string[] = ["left", "center", "right"];

/** The grid adjusts a text colour to the theme, so one shade serves both. */
const MEANINGS: Readonly<Record<string, string>> = {
  positive: "#12a56e",
  negative: "#ec4b52",
  notice: "#d98216",
  info: "#3d8cf0",
  accent: "#14a38c",
};

/** In a name such as "red-400", this shade is the colour itself. Lower ones are paler, and higher ones darker. */
const PLAIN_SHADE = 900;

/**
 * A rule for the `format_` of `ui.table`. A plain object does as well.
 * @example ui.table(trades, { format_: ui.TableFormat({ cols: "Price", if_: "Price > 100", color: "positive" }) });
 */
export function TableFormat(rule: TableFormatRule): TableFormatRule {
  const given = Object.entries(optionsOf(rule, FIELDS)).filter(([, value]) => value !== null && value !== undefined);
  for (const [field, value] of given) stringsOf([field === "cols" ? value : [value as string]], `a format's ${field}`);
  const checked: TableFormatRule = Object.fromEntries(given);
  if (checked.alignment === undefined || ALIGNMENTS.includes(checked.alignment)) return checked;
  throw new Error(`An alignment is "left", "center" or "right", but this is ${describeValue(checked.alignment)}.`);
}

export interface FormattedTable {
  /** It may have more columns than the source. */
  readonly table: Table;
  readonly alignments: Readonly<Record<string, Alignment>>;
  /** For each column whose alignment depends on the row, the column that holds it. */
  readonly alignmentColumns: ReadonlyMap<string, string>;
}

interface Rule extends TableFormatRule {
  readonly names: readonly string[] | undefined;
  /** The Boolean column that says where the rule holds. */
  readonly flag: string | undefined;
}

function colorFormula(table: Table, color: string): string {
  if (table.hasColumns(color)) return color;
  const [, name = color, shade] = /^(\w+)-(\d+00|[257][05])$/.exec(color) ?? [];
  const plain = JSON.stringify(Object.hasOwn(MEANINGS, name) ? MEANINGS[name] : name);
  if (shade === undefined) return `bg(${plain})`;
  const far = Number(shade) < PLAIN_SHADE ? '"white"' : '"black"';
  return `heatmap(${Math.abs(Number(shade) - PLAIN_SHADE)}, 0, ${PLAIN_SHADE}, ${plain}, ${far})`;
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
  const background = chain(rules, (rule) => rule.backgroundColor && colorFormula(table, rule.backgroundColor));
  const text = chain(rules, (rule) => rule.color && colorFormula(table, rule.color));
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

export function applyFormats(source: Table, formats: readonly TableFormatRule[]): FormattedTable {
  const rules = formats.map(
    (rule, index): Rule => ({
      ...rule,
      names: rule.cols === undefined ? undefined : namesOf([rule.cols]),
      flag: rule.if_ === undefined ? undefined : `__Rule${index}`,
    }),
  );
  for (const name of rules.flatMap(({ names }) => names ?? [])) columnNamed(nodeOf(source).columns, name);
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
  const flagged = flags.length === 0 ? source : source.wouldMatch(flags);
  const aligned = alignmentFormulas.length === 0 ? flagged : flagged.updateView(alignmentFormulas);
  const table = operations.length === 0 ? aligned : aligned.formatColumns(operations);
  return { table, alignments: Object.fromEntries(alignments), alignmentColumns };
}
