/** The relay's question, which the sandbox sends back as it is whenever no script is keeping it busy. */
export const PULSE: string = "pulse";

/** How often the sandbox is asked whether it is free. */
export const PULSE_MS: number = 500;

/**
 * Notices a sandbox that does not return to its event loop. It counts beats and reads no clock, so a computer that has
 * slept raises no alarm.
 */
export class Watchdog {
  readonly #ask: () => void;
  readonly #report: (silentMillis: number) => void;
  /** The beats since the open question, or null if there is none. */
  #missed: number | null = null;

  constructor(ask: () => void, report: (silentMillis: number) => void) {
    this.#ask = ask;
    this.#report = report;
  }

  /** Call it every `PULSE_MS`. */
  beat(): void {
    if (this.#missed === null) {
      this.#missed = 0;
      this.#ask();
    } else {
      this.#report(++this.#missed * PULSE_MS);
    }
  }

  /** The sandbox has answered. */
  hear(): void {
    if (this.#missed) this.#report(0);
    this.#missed = null;
  }
}
