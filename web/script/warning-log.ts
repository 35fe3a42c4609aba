import type { WarningListener } from "../engine/errors/warnings.ts";
import { ScriptError } from "./script-error.ts";

const MOST_REMEMBERED = 1000;

/** Shows each warning once, though its line may make a table for every key, or in every cycle. */
export function createWarningLog(
  show: (warning: ScriptError) => void,
  explain: (error: Error) => ScriptError,
): WarningListener {
  const shown = new Set<string>();
  return (warning, topic) => {
    const explained = explain(warning);
    const key = `${ScriptError.runOf(explained)} ${explained.line} ${topic}`;
    if (shown.has(key)) return;
    if (shown.size === MOST_REMEMBERED) shown.clear();
    shown.add(key);
    show(explained);
  };
}
