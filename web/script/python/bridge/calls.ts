// Python's calls of the TypeScript API, and the errors that go either way.

import { QueryScope } from "../../../engine/scopes/query-scope.ts";
import { MEMBER_PLANNER, type MemberPlanner } from "../../../formula/calls/guest-calls.ts";
import { NOTE_WRITER } from "../../../io/reading/note-writer.ts";
import { isRecord } from "../../../sources/script-data.ts";
import { prefixed } from "../../script-error.ts";
import { frameText, sourceUrlComment } from "../../script-frames.ts";
import { TracedError, tracedErrorIn } from "../../traced-error.ts";
import { boxed } from "./boxed-promise.ts";
import { type Bridge, Thrown } from "./bridge.ts";
import { memberPlannerOf } from "./formula-calls.ts";
import { noteInPython } from "./notes.ts";

type Caller = (callee: unknown, receiver: unknown, args: readonly unknown[], isNew: boolean) => unknown;

const CALLER: string = "(callee, receiver, args, isNew) => isNew ? new callee(...args) : callee.apply(receiver, args)";
const MOST_CALLERS: number = 4096;
const callers: Map<string, Caller> = new Map();

/**
 * A function that is on that line of that run as far as a stack can tell. So the engine finds the line of a Python script
 * as it finds that of any other, also for a table that fails many cycles later.
 */
function callerAt(run: number, line: number): Caller {
  const place = `${run}:${line}`;
  if (!callers.has(place)) {
    if (callers.size === MOST_CALLERS) callers.clear();
    const code = line === 0 ? CALLER : `${"\n".repeat(line - 1)}${CALLER}\n${sourceUrlComment(run)}`;
    // biome-ignore lint/security/noGlobalEval: the code is the constant above. Unlike Function, eval adds no lines.
    callers.set(place, globalThis.eval(code));
  }
  return callers.get(place) as Caller;
}

/** `path` is a member of the target, such as "AggSpec.sum", after "new " for a constructor. With none, the target is called. */
function callPath(target: unknown, path: string, args: readonly unknown[], caller: Caller): unknown {
  const isNew = path.startsWith("new ");
  let receiver: unknown;
  let callee = target;
  for (const name of path === "" ? [] : path.replace("new ", "").split(".")) {
    receiver = callee;
    callee = Reflect.get(receiver as object, name);
  }
  if (typeof callee !== "function") throw new TypeError(`${path || "This value"} is no function.`);
  return caller(callee, receiver, args, isNew);
}

export function callNatives(bridge: Bridge): object {
  const { engine } = bridge;
  const members: MemberPlanner = memberPlannerOf(bridge);
  return {
    api: bridge.surroundings.globals,
    member: (target: object, name: string): unknown => boxed(Reflect.get(target, name)),
    has: (target: object, name: string): boolean => name in target,
    isFunction: (value: unknown): boolean => typeof value === "function",
    isClass: (value: object): boolean => /^class\b/.test(String(value)),
    staticsOf: (value: object): string[] =>
      Object.getOwnPropertyNames(value).filter((name) => !["length", "name", "prototype"].includes(name)),
    hasMethods: (value: unknown): boolean =>
      isRecord(value) && Object.values(value).some((member) => typeof member === "function"),

    /** With `names`, the call's formulas are Python's, and see those before any other variable. */
    call: (target: unknown, path: string, args: unknown[], run: number, line: number, names?: [string, unknown][]) => {
      const call = (): unknown => boxed(callPath(target, path, args, callerAt(run, line)));
      if (names === undefined) return call();
      const { ambient } = engine;
      const { scope: outer } = ambient.context;
      const scope = new QueryScope(
        new Map<string, unknown>([...names, [MEMBER_PLANNER, members], [NOTE_WRITER, noteInPython]]),
        outer.note,
        outer,
      );
      return engine.within(ambient.withContext({ ...ambient.context, scope }), call);
    },

    /** Whether formulas see the script's variables here, which they do not in a context that has names of its own. */
    seesVariables: (): boolean => engine.ambient.context.scope.note === "",

    /** The message, and the frames and the traceback of the Python error behind it, if there is one. */
    describeError: (error: unknown): unknown[] => {
      const traced = tracedErrorIn(error);
      return [error instanceof Error ? error.message : String(error), traced?.stack ?? "", traced?.traceback ?? ""];
    },
    frameText: (run: number, line: number): string => frameText({ run, line }),
    errorOf: (title: string, message: string, stack: string, traceback: string): Error =>
      new TracedError(prefixed(title, message), stack, traceback),
    thrown: (error: Error): Thrown => new Thrown(error),
    warn: (message: string): void => engine.call(() => engine.warnings.prepare(message).give(message)),
    report: bridge.surroundings.report,
  };
}
