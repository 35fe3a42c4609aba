import type { Notice, NoticeList } from "../../shell/notices/notice-list.ts";
import type { Connection, StorageProblem } from "../workspace/connection.ts";

const KEY: string = "storage";

const TEXTS: Readonly<Record<StorageProblem, string>> = {
  full: "The browser's storage is full, so your latest changes are not saved. You can keep working. Under Workspace, delete files or export your work.",
  blocked:
    "The browser's storage is blocked, so your changes are not saved. You can keep working. Under Workspace, export your work before you leave.",
  newer: "A newer Tickpad has opened this workspace, so this page cannot save. Reload the page.",
};

const REOPENED: Notice = {
  key: "reopened",
  tone: "info",
  text: "The browser's storage works again, but may have been cleared. Under Workspace, check your other scripts and files.",
};

/** Shows a warning for as long as storage has a problem, and a note when it is back from being closed. */
export function watchStorage(connection: Connection, notices: NoticeList, signal: AbortSignal): void {
  function update(): void {
    if (connection.problem === null) {
      notices.withdraw(KEY);
    } else {
      notices.withdraw(REOPENED.key);
      void notices.show({ key: KEY, tone: "warning", text: TEXTS[connection.problem] });
    }
  }
  connection.addEventListener("problem", update, { signal });
  connection.addEventListener("reopen", () => notices.show(REOPENED), { signal });
  update();
}
