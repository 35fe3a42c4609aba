import { functionOf } from "../../api/arguments/arguments.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { callReporting, reportThrown } from "../../sources/callback.ts";
import { Holds } from "../holds.ts";
import type { Instance, Slot } from "../instance.ts";
import { isSameValue } from "../same-value.ts";
import { currentRendering, type HookHost, type Rendering, useSlot, withRendering } from "./rendering.ts";

const DEPENDENCY_DEPTH = 20;

export type Dependencies = readonly unknown[];
export type Setter<Value> = (next: Value | ((latest: Value) => Value)) => void;

function checkDependencies(hook: string, dependencies: Dependencies): Dependencies {
  if (Array.isArray(dependencies)) return [...dependencies];
  throw new TypeError(`${hook} takes its dependencies as an array, but got ${describeValue(dependencies)}.`);
}

/** A value, with the tables that live as long as it is in use. */
interface Held<Value> {
  readonly value: Value;
  readonly holds: Holds;
}

/** Runs a hook's callback in holds of its own, which a throw releases. */
function hold<Value>({ engine }: HookHost, make: () => Value): Held<Value> {
  const holds = new Holds(engine);
  try {
    return { value: withRendering(undefined, () => holds.run(make)), holds };
  } catch (error) {
    holds.release();
    throw error;
  }
}

class StateSlot<Value> implements Slot {
  private latest: Held<Value>;
  /** The values before the latest, of which the first is still showing. */
  private replaced: Holds[] = [];

  constructor(
    private readonly host: HookHost,
    private readonly instance: Instance,
    initial: Value | (() => Value),
  ) {
    this.latest = hold(host, () => (typeof initial === "function" ? (initial as () => Value)() : initial));
  }

  readonly set: Setter<Value> = (next) => {
    if (this.instance.isGone) return;
    const held = hold(this.host, () =>
      typeof next === "function" ? (next as (latest: Value) => Value)(this.latest.value) : next,
    );
    if (Object.is(held.value, this.latest.value)) {
      held.holds.release();
      return;
    }
    // A ticking table is taken up only by the render, so that one made in a plain handler still ends with it.
    held.holds.keep(held.value, true);
    this.replaced.push(this.latest.holds);
    this.latest = held;
    this.host.invalidate(this.instance);
    if (this.replaced.length === 2) this.host.afterRender(() => this.dropUnshown());
  };

  read(rendering: Rendering): Value {
    const { latest } = this;
    const replaced = [...this.replaced];
    if (replaced.length > 0 || rendering.instance.element === undefined) latest.holds.keep(latest.value);
    rendering.onRelease(() => {
      this.replaced = this.replaced.slice(replaced.length);
      for (const holds of replaced) holds.release();
    });
    return latest.value;
  }

  dispose(): void {
    for (const holds of [...this.replaced.splice(0), this.latest.holds]) holds.release();
  }

  /** A render that fails releases nothing, and a timer may go on setting the state for as long as renders fail. */
  private dropUnshown(): void {
    if (this.replaced.length < 2) return;
    this.latest.holds.keep(this.latest.value);
    for (const holds of this.replaced.splice(1)) holds.release();
  }
}

/**
 * A value that lasts between renders, and the function that sets it. Setting another value renders the component.
 * @example const [count, setCount] = ui.useState(0);
 */
export function useState<Value>(initial: Value | (() => Value) = null as Value): [Value, Setter<Value>] {
  const slot = useSlot<StateSlot<Value>>(
    "useState",
    StateSlot<Value>,
    ({ host, instance }) => new StateSlot(host, instance, initial),
  );
  return [slot.read(currentRendering("useState")), slot.set];
}

class MemoSlot<Value> implements Slot {
  current: (Held<Value> & { readonly dependencies: Dependencies }) | undefined;

  dispose(): void {
    this.current?.holds.release();
  }
}

function memoize<Value>(hook: string, compute: () => Value, given: Dependencies): Value {
  const dependencies = checkDependencies(hook, given);
  const slot = useSlot<MemoSlot<Value>>(hook, MemoSlot, () => new MemoSlot());
  const old = slot.current;
  if (old !== undefined && isSameValue(old.dependencies, dependencies, DEPENDENCY_DEPTH)) return old.value;
  const rendering = currentRendering(hook);
  const fresh = { ...hold(rendering.host, compute), dependencies };
  rendering.onRollback(() => fresh.holds.release());
  rendering.onCommit(() => {
    slot.current = fresh;
  });
  rendering.onRelease(() => old?.holds.release());
  return fresh.value;
}

/**
 * Computes a value again only when a dependency changes. Its tables live until then.
 * @example const large = ui.useMemo(() => trades.where(`Size > ${least}`), [least]);
 */
export function useMemo<Value>(compute: () => Value, dependencies: Dependencies): Value {
  return memoize("useMemo", functionOf(compute, "useMemo"), dependencies);
}

/**
 * The same function until a dependency changes.
 * @example const reset = ui.useCallback(() => setCount(start), [start]);
 */
export function useCallback<Callback>(callback: Callback, dependencies: Dependencies): Callback {
  return memoize("useCallback", () => functionOf(callback, "useCallback"), dependencies);
}

/**
 * An object that lasts between renders. Writing to it renders nothing.
 * @example const presses = ui.useRef(0);
 */
export function useRef<Value>(initial: Value = null as Value): { current: Value } {
  return memoize("useRef", () => ({ current: initial }), []);
}

export type BooleanSetter = Setter<boolean> & { on(): void; off(): void; toggle(): void };

/**
 * A Boolean state, whose setter also has `on`, `off` and `toggle`.
 * @example const [isOpen, setOpen] = ui.useBoolean();
 */
export function useBoolean(initial: boolean | (() => boolean) = false): [boolean, BooleanSetter] {
  const [value, set] = useState(initial);
  const shortcuts = {
    on: (): void => set(true),
    off: (): void => set(false),
    toggle: (): void => set((latest) => !latest),
  };
  return [value, memoize("useBoolean", () => Object.assign(set, shortcuts), [])];
}

class EffectSlot implements Slot {
  dependencies: Dependencies | undefined;
  due: (() => unknown) | undefined;
  private holds: Holds | undefined;
  private cleanup: unknown;

  constructor(private readonly host: HookHost) {}

  cleanUp(): void {
    if (this.due !== undefined) this.runCleanup();
  }

  runEffect(): void {
    const { due, holds: old } = this;
    if (due === undefined) return;
    const { engine } = this.host;
    const holds = new Holds(engine);
    this.due = undefined;
    this.holds = holds;
    callReporting(engine, () => {
      this.cleanup = holds.run(due);
    });
    if (this.cleanup instanceof Promise) this.cleanup.catch((error) => reportThrown(engine, error));
    old?.release();
  }

  dispose(): void {
    this.runCleanup();
    this.holds?.release();
  }

  private runCleanup(): void {
    const { cleanup } = this;
    this.cleanup = undefined;
    if (typeof cleanup === "function") callReporting(this.host.engine, () => this.holds?.run(() => cleanup()));
  }
}

/**
 * Runs a function after a render: each one, or with dependencies, those in which one has changed. What it returns is
 * called before it runs again, and when the component goes.
 * @example ui.useEffect(() => { const timer = setInterval(step, 1000); return () => clearInterval(timer); }, []);
 */
export function useEffect(effect: () => unknown, given?: Dependencies | null): void {
  functionOf(effect, "useEffect");
  const dependencies = given === undefined || given === null ? undefined : checkDependencies("useEffect", given);
  const slot = useSlot("useEffect", EffectSlot, ({ host }) => new EffectSlot(host));
  if (dependencies !== undefined && isSameValue(slot.dependencies, dependencies, DEPENDENCY_DEPTH)) return;
  currentRendering("useEffect").onCommit(() => Object.assign(slot, { dependencies, due: effect }));
}
