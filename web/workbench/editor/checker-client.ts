import type { LanguageName } from "../../script/language-name.ts";
import type { CheckerReply, CheckerRequest, Questions } from "./checker/protocol.ts";
import CheckerWorker from "./checker/ts.worker.ts?worker";

/** What answers the questions about one language. */
export interface Checker {
  readonly hasFailed: boolean;
  /** Null if the checker has no answer, or could not be loaded. */
  ask<Name extends keyof Questions>(
    question: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]> | null>;
}

/** The page's end of the type checker. Its worker is downloaded at the first question, and then serves every editor and prompt. */
class CheckerClient implements Checker {
  readonly #waiting: Map<number, (answer: unknown) => void> = new Map();
  #worker: Worker | null = null;
  #lastId: number = 0;
  #hasFailed: boolean = false;

  get hasFailed(): boolean {
    return this.#hasFailed;
  }

  async ask<Name extends keyof Questions>(
    question: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]> | null> {
    if (this.#hasFailed) {
      return null;
    }
    this.#worker ??= this.#start();
    const id = ++this.#lastId;
    this.#worker.postMessage({ id, question, args } satisfies CheckerRequest);
    return new Promise((resolve) => this.#waiting.set(id, resolve as (answer: unknown) => void));
  }

  #start(): Worker {
    const worker = new CheckerWorker();
    worker.addEventListener("message", ({ data: { id, answer } }: MessageEvent<CheckerReply>) => {
      this.#waiting.get(id)?.(answer);
      this.#waiting.delete(id);
    });
    worker.addEventListener("error", () => {
      this.#hasFailed = true;
      for (const resolve of this.#waiting.values()) {
        resolve(null);
      }
      this.#waiting.clear();
    });
    return worker;
  }
}

/** Python's answers take no compiler, so they are worked out in the page. Their code loads at the first question. */
class PythonClient implements Checker {
  hasFailed: boolean = false;
  #assistant: Promise<Questions> | undefined;

  async ask<Name extends keyof Questions>(
    question: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<ReturnType<Questions[Name]> | null> {
    this.#assistant ??= import("./python/python-editing.ts").then(({ assistant }) => assistant);
    const assistant = await this.#assistant.catch(() => null);
    this.hasFailed = assistant === null;
    return assistant && Reflect.apply(assistant[question], assistant, args);
  }
}

export const CHECKERS: Readonly<Record<LanguageName, Checker>> = {
  typescript: new CheckerClient(),
  python: new PythonClient(),
};
