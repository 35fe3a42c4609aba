// In Node 20, collecting a registry that has finalizers pending stops every finalizer of the process for good. A runtime
// that is closed would do that with those of its Python, so all of them use one registry, which holds none of them.

const REGISTRY = new FinalizationRegistry<readonly [WeakRef<(held: never) => void>, unknown]>(([finalize, held]) =>
  finalize.deref()?.(held as never),
);

/** Stands in for a `FinalizationRegistry`. */
export class SharedFinalizers<Held> {
  readonly #weakly: WeakRef<(held: Held) => void>;

  constructor(readonly finalize: (held: Held) => void) {
    this.#weakly = new WeakRef(finalize);
  }

  register(target: WeakKey, held: Held, token?: WeakKey): void {
    REGISTRY.register(target, [this.#weakly, held], token);
  }

  unregister(token: WeakKey): boolean {
    return REGISTRY.unregister(token);
  }
}
