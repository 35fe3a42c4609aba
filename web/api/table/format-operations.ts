import { WHOLE_ROW } from "../../engine/format-column.ts";
import type { FormatRule } from "../../formula/format/format-formula.ts";
import { ASSIGNMENT_START } from "../../formula/formula.ts";
import { FormulaError } from "../../formula/formula-error.ts";
import { dropFormats, format } from "../../operators/format.ts";
import { stringsOf, type Varargs } from "../arguments/arguments.ts";
import { SourceOperations } from "./source-operations.ts";
import type { Table } from "./table.ts";
import { derive } from "./table-handle.ts";

function targetOf(name: string): string {
  return name.trim() === "*" ? WHOLE_ROW : name.trim();
}

function ruleOf(text: string): FormatRule {
  const [start, name] = ASSIGNMENT_START.exec(text) ?? [];
  if (start !== undefined && name !== undefined) return { target: targetOf(name), text, start: start.length };
  throw new FormulaError('A format starts with its column, as in "Price = Decimal(`0.00`)".', text, 0);
}

/** Formats change how a grid shows a table, and nothing else. */
export abstract class FormatOperations extends SourceOperations {
  /**
   * Gives columns a colour, a number pattern or a date pattern, each as a formula.
   * @example trades.formatColumns("Price = Decimal(`#,##0.00`)", "Size = heatmap(Size, 0, 500, WHITE, ORANGE)");
   */
  formatColumns(...formats: Varargs<string>): Table {
    return derive(this, (node) => format(node, stringsOf(formats, "a format").map(ruleOf)));
  }

  /**
   * Colours a column's cells in the rows that meet a condition. It replaces the column's earlier colours.
   * @example trades.formatColumnWhere("Price", "Price > 100", "PALE_GREEN");
   */
  formatColumnWhere(column: string, condition: string, color: string): Table {
    return derive(this, (node) => {
      stringsOf([column, condition, color], "each of the column, the condition and the colour");
      return format(node, [{ target: targetOf(column), text: color, start: 0, condition }]);
    });
  }

  /**
   * Colours the rows that meet a condition. It replaces the earlier colours of rows.
   * @example trades.formatRowWhere("Size >= 1000", "bgfg(NAVY, WHITE)");
   */
  formatRowWhere(condition: string, color: string): Table {
    return this.formatColumnWhere("*", condition, color);
  }

  /**
   * Removes every colour and pattern.
   * @example formatted.dropColumnFormats();
   */
  dropColumnFormats(): Table {
    return derive(this, dropFormats);
  }
}
