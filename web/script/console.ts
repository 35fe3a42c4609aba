import type { Host, LogLevel } from "../engine/host.ts";
import { formatValue } from "./format-value.ts";

type Write = (...values: unknown[]) => void;
type Labelled = (label?: string) => void;

export interface ScriptConsole
  extends Record<"log" | "info" | "debug" | "trace" | "dir" | "table" | "warn" | "error", Write>,
    Record<"group" | "groupCollapsed" | "groupEnd" | "assert" | "clear", Write>,
    Record<"count" | "countReset" | "time" | "timeLog" | "timeEnd", Labelled> {}

/** The `console` of scripts. Each call is one entry of the host's log. */
export function createConsole(host: Host): ScriptConsole {
  const counts = new Map<string, number>();
  const startTimes = new Map<string, number>();
  let indent = "";

  const writer = (level: LogLevel): Write => {
    return (...values) => host.log(level, formatEntry(values).replace(/^/gm, indent));
  };
  const log = writer("info");
  const warn = writer("warn");
  const error = writer("error");
  const group: Write = (...values) => {
    if (values.length > 0) {
      log(...values);
    }
    indent += "  ";
  };
  // These measure work, so they read real time even on the manual clock.
  const timeLog: Labelled = (label = "default") => {
    const start = startTimes.get(label);
    if (start === undefined) {
      warn(`No timer is named ${label}.`);
    } else {
      log(`${label}: ${(performance.now() - start).toFixed(1)} ms`);
    }
  };

  return {
    log,
    info: log,
    debug: log,
    trace: log,
    dir: (value) => log(value),
    table: (value) => log(value),
    warn,
    error,
    group,
    groupCollapsed: group,
    groupEnd: () => {
      indent = indent.slice(2);
    },
    // The log only grows, like a file, so all there is to reset is the grouping.
    clear: () => {
      indent = "";
    },
    assert: (condition, ...values) => {
      if (!condition) {
        error(values.length > 0 ? `Assertion failed: ${formatEntry(values)}` : "Assertion failed");
      }
    },
    count: (label = "default") => {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void startTimes.set(label, performance.now()),
    timeLog,
    timeEnd: (label = "default") => {
      timeLog(label);
      startTimes.delete(label);
    },
  };
}

function formatEntry(values: readonly unknown[]): string {
  const [first, ...rest] = values;
  const parts = typeof first === "string" && rest.length > 0 ? substitute(first, rest) : values;
  return parts.reduce<string>((entry, value, index) => {
    const text = formatValue(value);
    // A table keeps its columns aligned only if it starts a line.
    const separator = typeof value !== "string" && text.includes("\n") ? "\n" : " ";
    return index === 0 ? text : entry + separator + text;
  }, "");
}

/** Fills in `%s`, `%d` and the like, and gives that text followed by the values left over. */
function substitute(template: string, values: readonly unknown[]): unknown[] {
  const remaining = [...values];
  const text = template.replace(/%[sdifoOc%]/g, (specifier) => {
    if (specifier === "%%") {
      return "%";
    }
    if (remaining.length === 0) {
      return specifier;
    }
    const value = remaining.shift();
    if (specifier === "%c") {
      return "";
    }
    return formatValue(specifier === "%i" && typeof value === "number" ? Math.trunc(value) : value);
  });
  return [text, ...remaining];
}
