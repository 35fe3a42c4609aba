// A table can fail many cycles after the call that made it, and a wrong formula throws from deep inside the
// compiler. Either way the error's own stack lacks the script's line, so the call's stack is kept beside it.

import { explainOverflow } from "./stack-overflow.ts";

const CALL_SITE = Symbol("call site");

export interface CallSite {
  readonly stack?: string | undefined;
}

/** A cycle calls this, and must go on even if the value has no text. */
function thrownText(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return "A value was thrown that cannot be shown.";
  }
}

/** Attaches the call site to an error that has none yet, and returns the error. */
export function withCallSite(thrown: unknown, callSite: CallSite | undefined): Error {
  const error = thrown instanceof Error ? explainOverflow(thrown) : new Error(thrownText(thrown));
  if (callSite !== undefined && !(CALL_SITE in error)) Reflect.defineProperty(error, CALL_SITE, { value: callSite });
  return error;
}

/** A call that the API makes itself may be too deep for its stack to reach the script. The outer call's does. */
export function nestedSite(inner: CallSite, outer: CallSite): CallSite {
  return {
    get stack(): string {
      return `${inner.stack}\n${outer.stack}`;
    },
  };
}

/** Lengthens an error's stack by a call that led to it, for when nothing nearer is in the script. */
export function addOuterSite(thrown: unknown, { stack = "" }: CallSite): void {
  // A failed table throws the same error again and again.
  if (thrown instanceof Error && !String(thrown.stack).includes(stack))
    Reflect.set(thrown, "stack", `${thrown.stack}\n${stack}`);
}

/** The stack of the API call that threw this error, or that made the table which failed. */
export function callSiteOf(error: unknown): CallSite | undefined {
  return error instanceof Error ? Reflect.get(error, CALL_SITE) : undefined;
}
