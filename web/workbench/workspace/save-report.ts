import "./save-report.css";

const SHOWN_MS: number = 3_000;

const report: HTMLElement = Object.assign(document.createElement("div"), { popover: "manual", role: "status" });

let timer: ReturnType<typeof setTimeout> | undefined;

/** Says how a save went. Unlike a notice, it moves nothing, since some people save after every line. */
export function reportSave(isStored: boolean): void {
  // Outside an open modal dialog it would be inert, and no screen reader would tell of it.
  (document.querySelector("dialog:modal") ?? document.body).append(report);
  report.className = isStored ? "save-report" : "save-report refused";
  report.showPopover();
  report.textContent = isStored
    ? "Saved in this browser, as every change is."
    : "Not saved: the browser's storage refused it.";
  clearTimeout(timer);
  timer = setTimeout(() => report.remove(), SHOWN_MS);
}
