import { holdingsIn, releaseScope } from "../api/scopes/referents.ts";
import type { Engine } from "../engine/engine.ts";
import { LivenessScope } from "../engine/scopes/liveness-scope.ts";

/** The tables that one render, one memo, one effect or one state keeps live. */
export class Holds {
  private readonly scope = new LivenessScope("component");

  constructor(private readonly engine: Engine) {}

  /** Holds whatever `body` makes. */
  run<Result>(body: () => Result): Result {
    return this.engine.within(this.engine.root.withScope(this.scope), body);
  }

  /** Holds the tables in a value that are still live, or with `onlyStatic` just the static ones. */
  keep(value: unknown, onlyStatic: boolean = false): void {
    for (const holding of holdingsIn([value])) {
      if (!holding.referent.isLive || (onlyStatic && !holding.isStatic)) continue;
      holding.referent.retain();
      this.scope.adopt(holding);
    }
  }

  release(): void {
    if (!this.scope.isReleased) this.engine.within(this.engine.root, () => releaseScope(this.engine, this.scope));
  }
}
