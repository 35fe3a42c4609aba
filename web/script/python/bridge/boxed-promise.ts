/** Pyodide would turn a promise that a call gives into a future of asyncio, whose loop knows nothing of the manual clock. */
export class BoxedPromise {
  constructor(readonly promise: Promise<unknown>) {}
}

export function boxed(value: unknown): unknown {
  return value instanceof Promise ? new BoxedPromise(value) : value;
}

export class Deferred extends BoxedPromise {
  readonly resolve: (value?: unknown) => void;
  readonly reject: (error: unknown) => void;

  constructor() {
    let ends: Pick<Deferred, "resolve" | "reject"> | undefined;
    super(
      new Promise((resolve, reject) => {
        ends = { resolve, reject };
      }),
    );
    ({ resolve: this.resolve, reject: this.reject } = ends as NonNullable<typeof ends>);
  }
}
