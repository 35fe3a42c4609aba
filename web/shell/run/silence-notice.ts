import type { NoticeList } from "../notices/notice-list.ts";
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
