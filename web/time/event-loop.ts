/** Resolves in a later task, without the delay of `setTimeout`. I/O and finalizers may run first. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Resolves once every pending promise continuation has run, however long their chains are. */
export function continuationsSettled(): Promise<void> {
  if (typeof process === "undefined" || !process.versions?.node) {
    return nextTask();
  }
  // Node runs a tick that a microtask queued only when no microtask is left, and far sooner than a task.
  return Promise.resolve().then(() => new Promise((resolve) => process.nextTick(resolve)));
}
