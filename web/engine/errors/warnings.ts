// Some results are right by the rules and still a surprise, such as a product that wraps around. They stay as they are,
// and the script's author is told.

import { type CallSite, withCallSite } from "./call-site.ts";

/** Hears of a surprise. Those of one `topic` and one line of a script are the same. It must not throw. */
export type WarningListener = (warning: Error, topic: string) => void;

/** Something to say at most once, with the line of the call that prepared it. */
export interface Warning {
  /** Once it is, nobody need look for its cause. */
  isGiven(): boolean;
  give(message: string): void;
}

export class Warnings {
  /** Set while values are computed that may go unused. */
  private trial: { isSuspect: boolean } | undefined;

  constructor(
    private readonly listener: WarningListener,
    private readonly calls: readonly CallSite[],
  ) {}

  prepare(topic: string): Warning {
    // Only the text is kept, as an Error holds on to the `this` of each frame. A call that the API makes
    // itself may be too deep for its stack to reach the script.
    const callSite = { stack: this.calls.reduce((outer, { stack }) => `${stack}\n${outer}`, "") };
    let isGiven = false;
    const give = (message: string): void => {
      if (isGiven) return;
      if (this.trial !== undefined) {
        this.trial.isSuspect = true;
        return;
      }
      isGiven = true;
      const error = new Error(message);
      // Its own stack may lead to whichever line of the script happens to read the table.
      error.stack = "";
      this.listener(withCallSite(error, callSite), topic);
    };
    return { isGiven: () => isGiven, give };
  }

  /** Computes values that are all used, and only computed once, even if a trial is what asks for them. */
  outsideTrial<Result>(compute: () => Result): Result {
    const outer = this.trial;
    this.trial = undefined;
    try {
      return compute();
    } finally {
      this.trial = outer;
    }
  }

  /** Computes values of which some may go unused. If that would warn, it gives undefined instead, and says nothing. */
  unlessSuspect<Result>(compute: () => Result): Result | undefined {
    const outer = this.trial;
    const trial = { isSuspect: false };
    this.trial = trial;
    try {
      const result = compute();
      return trial.isSuspect ? undefined : result;
    } finally {
      this.trial = outer;
    }
  }
}
