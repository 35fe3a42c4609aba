import type { Keeper, LivenessReferent } from "./liveness.ts";

/** One count of a referent, with the object through which a script reaches it. */
export interface Holding {
  readonly referent: LivenessReferent;
  /** Outside any scope the count lasts while this is reachable. Without one it is never released, as for a listener. */
  readonly handle?: object | undefined;
  /** Whether it is a static table, which a variable or a result can carry out of its scope. */
  readonly isStatic?: boolean;
}

/** Holds one count of everything made while it is open. */
export class LivenessScope implements Keeper {
  isReleased = false;
  private readonly holdings = new Map<LivenessReferent, Holding>();

  constructor(readonly purpose: Keeper["purpose"] = "script") {}

  /** Takes over one of the caller's counts. */
  adopt(holding: Holding): void {
    holding.referent.keeper ??= this;
    if (this.holdings.has(holding.referent)) holding.referent.release();
    else this.holdings.set(holding.referent, holding);
  }

  drop(referent: LivenessReferent): void {
    if (referent.keeper === this) referent.keeper = undefined;
    if (this.holdings.delete(referent)) referent.release();
  }

  /** Ends the scope, and gives the caller its counts. */
  close(): Holding[] {
    this.isReleased = true;
    const holdings = [...this.holdings.values()];
    for (const { referent } of holdings) if (referent.keeper === this) referent.keeper = undefined;
    this.holdings.clear();
    return holdings;
  }
}
