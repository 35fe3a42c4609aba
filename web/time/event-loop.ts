// Making a channel costs far more than a message does, so one serves every caller, in the order of their messages.
let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

function openChannel(): MessageChannel {
  const opened = new MessageChannel();
  opened.port1.onmessage = (): void => waiting.shift()?.();
  return opened;
}

/** Resolves in a later task, without the delay of `setTimeout`. I/O and finalizers may run first. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    channel ??= openChannel();
    waiting.push(resolve);
    channel.port2.postMessage(null);
  });
}

/** Resolves once every pending promise continuation has run, however long their chains are. */
export function continuationsSettled(): Promise<void> {
  if (typeof process === "undefined" || !process.versions?.node) {
    // A continuation is a task too, but goes ahead of the others and needs no message.
    return (globalThis as { scheduler?: { yield?(): Promise<void> } }).scheduler?.yield?.() ?? nextTask();
  }
  // Node runs a tick that a microtask queued only when no microtask is left, and far sooner than a task.
  return Promise.resolve().then(() => new Promise((resolve) => process.nextTick(resolve)));
}
