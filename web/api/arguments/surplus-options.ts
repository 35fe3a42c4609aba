// JavaScript drops the arguments that a function has no parameter for. Options that a script passes there would have no
// effect, in silence, so the API's functions refuse them.

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

const parameterCounts = new WeakMap<AnyFunction, number>();

/** A function's `length` stops at the first default value, and leaves out a rest parameter, so this reads its text. */
function countParameters(taker: AnyFunction): number {
  const source = String(taker);
  if (/^(async )?[\w$]+\s*=>/.test(source)) return 1;
  let depth = 0;
  let count = 0;
  for (const [token] of source.slice(source.indexOf("(")).matchAll(/\.\.\.|,\s*(?=\))|\S/g)) {
    if (")]}".includes(token) && --depth === 0) break;
    if (depth === 1 && token === "...") return Number.POSITIVE_INFINITY;
    if (depth === 1 && (count === 0 || token === ",")) count++;
    if ("([{".includes(token)) depth++;
  }
  return count;
}

export function checkNoSurplusOptions(name: string, taker: AnyFunction, args: readonly unknown[]): void {
  const last = args.at(-1);
  if (args.length <= taker.length || !last || Object.getPrototypeOf(last) !== Object.prototype) return;
  const count = parameterCounts.get(taker) ?? countParameters(taker);
  parameterCounts.set(taker, count);
  const [option] = Object.keys(last);
  if (args.length <= count || option === undefined) return;
  throw new TypeError(
    `${name} takes ${count} argument${count === 1 ? "" : "s"}, so it has no place for the option "${option}".`,
  );
}

/** Makes each function of an object or a prototype check its arguments, and returns that. Whatever `new` can call stays as it is. */
export function refusingSurplusOptions<Holder extends object>(holder: Holder): Holder {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
    if (typeof value !== "function" || Object.hasOwn(value, "prototype")) continue;
    const { [name]: checking } = {
      [name](this: unknown, ...args: unknown[]): unknown {
        checkNoSurplusOptions(name, value, args);
        return value.apply(this, args);
      },
    };
    Reflect.set(holder, name, checking);
  }
  return holder;
}
