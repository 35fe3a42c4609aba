import type { Edit, EditResult } from "../../models/editing/edit.ts";
import type { GridAnswer } from "../../models/grid/grid-data.ts";
import { counted } from "../elements/count-text.ts";
import type { GridModel } from "./grid-model.ts";
import { gridSettings } from "./grid-settings.ts";

type WithoutZone<Each> = Each extends unknown ? Omit<Each, "timeZone"> : never;

export type GridEdit = WithoutZone<Edit>;

export function isKeyed({ content }: GridModel): boolean {
  return (content?.editable?.keyColumns.length ?? 0) > 0;
}

function summaryOf(result: EditResult): string {
  const parts = (["added", "changed", "deleted"] as const)
    .filter((verb) => result[verb] > 0)
    .map((verb) => `${verb} ${counted(result[verb], "row")}`);
  return parts.join(" and ") || "changed nothing";
}

/** Sends an edit, and says what it did. What to do with a refusal is left to the caller. */
export async function sendEdit(grid: GridModel, edit: GridEdit): Promise<GridAnswer> {
  const { kind } = edit;
  const answer = await grid.ask({ ...edit, timeZone: gridSettings.zone });
  if (answer.result === undefined) {
    return answer;
  }
  const summary = summaryOf(answer.result);
  const text = kind === "undo" || kind === "redo" ? `${kind} ${summary}.` : `${summary}.`;
  const step = kind === "undo" ? "redo" : "undo";
  // A message for each cell would cover the cells that come next.
  grid.say(
    kind === "set"
      ? null
      : { text: text.replace(/^./, (first) => first.toUpperCase()), step: isKeyed(grid) ? step : undefined },
  );
  return answer;
}
