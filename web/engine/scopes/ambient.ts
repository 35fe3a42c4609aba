import type { ExecutionContext } from "./execution-context.ts";
import type { LivenessScope } from "./liveness-scope.ts";

/**
 * The execution context and the liveness scopes that code runs in. Opening one makes a new record, so that an `await`
 * can put all of it aside by keeping one reference.
 */
export class Ambient {
  constructor(
    readonly context: ExecutionContext,
    readonly scope?: LivenessScope,
    readonly outer?: Ambient,
  ) {}

  withContext(context: ExecutionContext): Ambient {
    return new Ambient(context, undefined, this);
  }

  withScope(scope: LivenessScope): Ambient {
    return new Ambient(this.context, scope, this);
  }

  /** The innermost open scope, or the one outside `inner`. Code can outlive a scope, which then counts no more. */
  openScope(inner?: LivenessScope): LivenessScope | undefined {
    for (let ambient: Ambient | undefined = this; ambient !== undefined; ambient = ambient.outer) {
      const { scope } = ambient;
      if (scope !== undefined && scope !== inner && !scope.isReleased) return scope;
    }
    return undefined;
  }

  isInside(other: Ambient): boolean {
    let ambient: Ambient | undefined = this;
    while (ambient !== undefined && ambient !== other) ambient = ambient.outer;
    return ambient !== undefined;
  }
}
