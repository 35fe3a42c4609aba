/** Reads files that another thread has, by asking for each and waiting for the answer. */
export class FileRequests {
  readonly #ask: (requestId: number, name: string) => void;
  readonly #waiting: Map<number, (answer: Blob | string) => void> = new Map();
  #nextRequestId: number = 0;

  constructor(ask: (requestId: number, name: string) => void) {
    this.#ask = ask;
  }

  async read(name: string): Promise<Blob> {
    const requestId = this.#nextRequestId++;
    const answer = await new Promise<Blob | string>((resolve) => {
      this.#waiting.set(requestId, resolve);
      this.#ask(requestId, name);
    });
    if (typeof answer === "string") {
      // Thrown after the await, so that its asynchronous stack leads back to the script's line.
      throw new Error(answer);
    }
    return answer;
  }

  /** Settles a `read` with the file, or with the reason why there is none. */
  answer(requestId: number, answer: Blob | string): void {
    this.#waiting.get(requestId)?.(answer);
    this.#waiting.delete(requestId);
  }
}
