import type { Host, LogLevel, ScriptText, Task, Thread, ThreadEvents } from "../engine/host.ts";
import type { StoreAnswer, StoreCall } from "../store/table-store.ts";
import { startThread } from "./thread/platform-thread.ts";

export type HostRequest =
  | { readonly kind: "readFile" | "readScript" | "secret" | "libraryCode"; readonly name: string }
  | { readonly kind: "saveFile"; readonly name: string; readonly content: Blob }
  | { readonly kind: "store"; readonly name: string; readonly call: StoreCall };

export type HostAnswer =
  { readonly value?: Blob | ScriptText | StoreAnswer | string | undefined } | { readonly refusal: string };

/** Passes another thread's request on to a host. It never rejects. */
export async function answerRequest(host: Host, request: HostRequest): Promise<HostAnswer> {
  try {
    switch (request.kind) {
      case "saveFile":
        await host.saveFile(request.name, request.content);
        return {};
      case "store":
        return { value: await host.store(request.name, request.call) };
      default:
        return { value: await host[request.kind](request.name) };
    }
  } catch (error) {
    return { refusal: (error as Error).message };
  }
}

/** The host of a runtime in a worker. It asks another thread for what it lacks, and starts threads from its own code. */
export abstract class RemoteHost implements Host {
  readonly #code: string;
  readonly #waiting: Map<number, (answer: HostAnswer) => void> = new Map();
  #nextRequestId: number = 0;

  constructor(code: string) {
    this.#code = code;
    if (typeof partLoader === "object") partLoader.codeOf = (name) => this.libraryCode(name);
  }

  abstract log(level: LogLevel, text: string): void;

  abstract startTask(label: string, onCancel: () => void): Task;

  protected abstract send(requestId: number, request: HostRequest): void;

  readFile(name: string): Promise<Blob> {
    return this.#ask({ kind: "readFile", name });
  }

  readScript(name: string): Promise<ScriptText> {
    return this.#ask({ kind: "readScript", name });
  }

  saveFile(name: string, content: Blob): Promise<void> {
    return this.#ask({ kind: "saveFile", name, content });
  }

  secret(name: string): Promise<string> {
    return this.#ask({ kind: "secret", name });
  }

  store(name: string, call: StoreCall): Promise<StoreAnswer> {
    return this.#ask({ kind: "store", name, call });
  }

  libraryCode(name: string): Promise<string> {
    return this.#ask({ kind: "libraryCode", name });
  }

  async startThread(events: ThreadEvents): Promise<Thread> {
    return startThread(this.#code, events);
  }

  answer(requestId: number, answer: HostAnswer): void {
    this.#waiting.get(requestId)?.(answer);
    this.#waiting.delete(requestId);
  }

  async #ask<Value>(request: HostRequest): Promise<Value> {
    const requestId = this.#nextRequestId++;
    const answer = await new Promise<HostAnswer>((resolve) => {
      this.#waiting.set(requestId, resolve);
      this.send(requestId, request);
    });
    // Thrown after the await, so that its asynchronous stack leads back to the script's line.
    if ("refusal" in answer) throw new Error(answer.refusal);
    return answer.value as Value;
  }
}
