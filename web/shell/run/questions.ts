import type { Notice, Notify } from "../notices/notice-list.ts";

const MAX_WAITING: number = 100;

/** The ways in which a run turns to the user. A question that is dismissed, or that outlives its run, is refused. */
export interface Questions {
  /** Allow or Deny. */
  confirm(key: string, text: string): Promise<boolean>;
  /** One of the choices, or null. */
  choose(key: string, text: string, choices: readonly string[]): Promise<string | null>;
  /** A value in a password field, or null. */
  askSecret(name: string, text: string): Promise<string | null>;
}

/** The key prefix of the notices that lose their meaning at the next Run or Stop. */
export const UNTIL_NEXT_RUN: string = "run:";
/** The key of the notice of a run's latest trouble. */
export const RUN_ERROR: string = `${UNTIL_NEXT_RUN}error`;

export function questionsBy(notify: Notify, tone: Notice["tone"], isOver: () => boolean): Questions {
  const ask = async (key: string, question: Omit<Notice, "key" | "tone">): Promise<string | null> =>
    isOver() ? null : notify({ key: UNTIL_NEXT_RUN + key, tone, ...question });
  return {
    confirm: async (key, text) => (await ask(key, { text, choices: ["Allow", "Deny"] })) === "Allow",
    choose: (key, text, choices) => ask(key, { text, choices }),
    askSecret: (secret, text) => ask("secret", { text, secret }),
  };
}

/** The name goes into the page's own sentence, so the sandbox's check is not enough. */
export function checkSecretName(name: string): void {
  if (!/^\w{1,100}$/.test(name)) throw new Error("That is not the name of a secret.");
}

/** Runs actions one after another, so that a script cannot bury the page in questions. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();
  #waiting: number = 0;

  /** `what` names the actions, for the refusal when too many are waiting. */
  async take<T>(what: string, action: () => Promise<T>): Promise<T> {
    if (this.#waiting >= MAX_WAITING) {
      throw new Error(`${MAX_WAITING} ${what} are already waiting.`);
    }
    this.#waiting += 1;
    const result = this.#last.then(action).finally(() => {
      this.#waiting -= 1;
    });
    this.#last = result.catch(() => {});
    return result;
  }
}
