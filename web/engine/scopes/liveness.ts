/** A liveness scope, as the inspector names it. */
export interface Keeper {
  readonly purpose: "script" | "component" | "callback";
}

/** Something that lives exactly as long as it is retained. Its maker holds the first count. */
export abstract class LivenessReferent {
  /** The liveness scope that took it first, for as long as that holds it. */
  keeper: Keeper | undefined;
  private count = 1;

  get isLive(): boolean {
    return this.count > 0;
  }

  /** The WASM memory that it owns. */
  get bytes(): number {
    return 0;
  }

  retain(): void {
    if (!this.isLive) throw new Error("Something that was released cannot be retained again.");
    this.count++;
  }

  release(): void {
    // A list rather than recursion, since a chain of tables can be longer than the stack is deep.
    const pending: LivenessReferent[] = [this];
    for (const referent of pending) {
      if (--referent.count !== 0) continue;
      for (const retained of referent.destroy()) pending.push(retained);
    }
  }

  /** Runs code that calls a script's functions or getters, which could release this meanwhile. */
  whileRetained<Result>(body: () => Result): Result {
    this.retain();
    try {
      return body();
    } finally {
      this.release();
    }
  }

  /** Frees what this holds, and returns the referents that it had retained. */
  protected abstract destroy(): Iterable<LivenessReferent>;
}
