import type { Plain } from "../../../models/widget-data.ts";

export const DEBOUNCE_MS: number = 250;

/** How long a controlled input waits for the script to take up an edit, before it shows the script's value again. */
export const PATIENCE_MS: number = 1_000;

export interface InputOwner {
  send(value: Plain): void;
  /** The value to show has changed. */
  refresh(): void;
  /** An edit is never taken back from under the user's fingers merely because the script is slow. */
  isInUse(): boolean;
}

/** When an input gives up its edits for the default, in a render that follows a change of its route's params. */
export type Restart = "never" | "ifNewDefault" | "always";

type Timer = ReturnType<typeof setTimeout> | undefined;

function isSame(a: Plain | undefined, b: Plain | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/**
 * What an input shows. The script is on another thread, so its value lags behind the user's edits, and a render may
 * carry any older one. The latest edit therefore shows until the script has answered every edit that it was sent.
 */
export class InputValue {
  readonly #owner: InputOwner;
  /** The script's value, or undefined for an uncontrolled input. */
  #given: Plain | undefined;
  #initial: Plain | undefined;
  #default: Plain | undefined;
  /** From a change of route until the next edit, since the new record may take some renders to load. */
  #followsDefault: boolean = false;
  #edited: Plain | undefined;
  #unanswered: Plain[] = [];
  #sendTimer: Timer;
  #patienceTimer: Timer;

  constructor(owner: InputOwner) {
    this.#owner = owner;
  }

  get current(): Plain {
    return [this.#edited, this.#given, this.#initial].find((value) => value !== undefined) ?? null;
  }

  /** Takes the props of a render, and tells whether it has started afresh. Otherwise only the first default counts. */
  receive(given: Plain | undefined, byDefault: Plain | undefined, restart: Restart = "never"): boolean {
    const restarts = restart === "always" || (restart === "ifNewDefault" && !isSame(byDefault, this.#default));
    this.#default = byDefault;
    if (restarts) {
      // An edit that is still waiting would reach the handler of the next record.
      clearTimeout(this.#sendTimer);
      this.#sendTimer = undefined;
      this.#edited = undefined;
      this.#unanswered = [];
    }
    this.#followsDefault ||= restart !== "never" && this.#edited === undefined;
    if (this.#initial === undefined || this.#followsDefault) {
      this.#initial = byDefault ?? given ?? null;
    }
    this.#take(given);
    return restarts;
  }

  #take(given: Plain | undefined): void {
    if (isSame(given, this.#given)) {
      return;
    }
    this.#given = given;
    // An echo also answers the edits before it. Any other value is taken as the script's version of the oldest.
    const echoed = this.#unanswered.findIndex((value) => isSame(value, given));
    this.#unanswered.splice(0, Math.max(echoed, 0) + 1);
    if (this.#sendTimer !== undefined) {
      return;
    }
    if (this.#unanswered.length === 0) {
      this.#edited = undefined;
    } else if (echoed < 0) {
      this.awaitAnswer();
    }
  }

  set(value: Plain): void {
    this.setDebounced(value);
    this.flush();
  }

  setDebounced(value: Plain): void {
    this.#edited = value;
    this.#followsDefault = false;
    clearTimeout(this.#patienceTimer);
    clearTimeout(this.#sendTimer);
    this.#sendTimer = setTimeout(() => this.flush(), DEBOUNCE_MS);
    this.#owner.refresh();
  }

  /** Sends an edit that is still waiting. */
  flush(): void {
    if (this.#sendTimer === undefined) {
      return;
    }
    clearTimeout(this.#sendTimer);
    this.#sendTimer = undefined;
    const value = this.current;
    // An edit that leaves the value as it was gets no answer that could be seen.
    if (this.#given !== undefined && !isSame(value, [this.#given, ...this.#unanswered].at(-1))) {
      this.#unanswered.push(value);
    }
    this.#owner.send(value);
    if (!this.#owner.isInUse()) {
      this.awaitAnswer();
    }
  }

  /** Goes back to the script's value, unless it takes up the edits soon. */
  awaitAnswer(): void {
    clearTimeout(this.#patienceTimer);
    this.#patienceTimer = setTimeout(() => {
      if (this.#given !== undefined) {
        this.#edited = undefined;
        this.#unanswered = [];
        this.#owner.refresh();
      }
    }, PATIENCE_MS);
  }

  reset(): void {
    if (!isSame(this.current, this.#initial)) {
      this.set(this.#initial ?? null);
    }
  }
}
