/** `Symbol.dispose`, or where the platform has none, the symbol that compilers agree on. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** For a `using` declaration. */
export function disposable(dispose: () => void): Disposable {
  return { [DISPOSE]: dispose };
}
