import type { OpenScript } from "../workspace/open-script.ts";

/** Ctrl+S and Cmd+S save the script, and not the page. */
export function saveAtShortcut(event: KeyboardEvent, script: OpenScript): void {
  // A keyboard with another alphabet has the shortcut where a Latin one has the letter.
  const isS = /^[ -~]$/.test(event.key) ? event.key.toLowerCase() === "s" : event.code === "KeyS";
  if (!isS || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) {
    return;
  }
  event.preventDefault();
  if (!event.repeat) {
    const saving = script.saveNow();
    import("../workspace/save-report.ts").then(
      async ({ reportSave }) => reportSave(await saving),
      // It is saved all the same, and storage that refuses has a notice of its own.
      () => {},
    );
  }
}
