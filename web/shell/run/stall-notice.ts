import type { Stall } from "../../engine/graph/stalls.ts";
import type { NoticeList } from "../notices/notice-list.ts";
import type { ScriptRun } from "./script-run.ts";

function stallText({ feed, state, reason, lastRowAt }: Stall): string {
  if (state === "unsaved") return `The latest changes to "${feed}" are not saved. ${reason}`;
  const last = lastRowAt === null ? "" : ` Its last row came at ${new Date(lastRowAt).toLocaleTimeString()}.`;
  return `The feed ${feed} ${state === "closed" ? "has closed" : "is not connected, and keeps trying"}.${last}`;
}

/** For a page without a console. An app may show a feed's figures as plain text, which has no state of its own. */
export function watchStalls(run: ScriptRun, notices: NoticeList, key: string): void {
  let shown = "";
  run.listen((message) => {
    if (message.type !== "stalls") return;
    const text = message.stalls.flatMap((stall) => (stall.reason === null ? [] : stallText(stall))).join(" ");
    if (text === "") notices.close(key);
    else if (text !== shown) void notices.show({ key, tone: "warning", text });
    shown = text;
  });
}
