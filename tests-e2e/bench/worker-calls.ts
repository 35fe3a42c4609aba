// Calls into a worker, one at a time.

type Commands = Record<string, (...args: never[]) => unknown>;

export type Call<Known extends Commands> = <Name extends keyof Known>(
  name: Name,
  ...args: Parameters<Known[Name]>
) => Promise<Awaited<ReturnType<Known[Name]>>>;

export function callerOf<Known extends Commands>(worker: Worker): Call<Known> {
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent): void => ("error" in data ? reject(data.error) : resolve(data.value));
      worker.onerror = reject;
      worker.postMessage([name, args]);
    });
}

/** The worker's end. */
export function serve(commands: Commands): void {
  globalThis.onmessage = async ({ data: [name, args] }: MessageEvent<[string, never[]]>): Promise<void> => {
    try {
      postMessage({ value: await commands[name]?.(...args) });
    } catch (error) {
      postMessage({ error });
    }
  };
}
