// What a page has to say about a run that is not as live as it looks.

import type { Stall } from "../../engine/stalls.ts";
import type { NoticeList } from "../notice-list.ts";
import type { ScriptRun } from "./script-run.ts";

const NOT_RESPONDING: string =
  "The script is not responding, so its tables and apps stand still. It may be in an endless loop, or only busy.";

/** The notice offers `stop`, and goes once the script responds. */
export function watchSilence(run: ScriptRun, notices: NoticeList, key: string, stop: () => void): void {
  let wasResponding = true;
  run.addEventListener("silence", async () => {
    if (run.isResponding === wasResponding) return;
    wasResponding = run.isResponding;
    if (wasResponding) notices.close(key);
    else if (await notices.show({ key, tone: "warning", text: NOT_RESPONDING, choices: ["Stop"] })) stop();
  });
}

function stallText({ feed, state, lastRowAt }: Stall): string {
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
