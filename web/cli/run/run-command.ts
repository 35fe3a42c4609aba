// The main thread of `tickpad run`: the terminal and the signals.

import { constants } from "node:os";
import { Worker } from "node:worker_threads";
import { readScriptFile } from "../script-file.ts";
import { type Job, type Report, STATUS } from "./job.ts";
import { parseRunOptions, RUN_USAGE } from "./run-options.ts";
import { Terminal } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A thread that has not heard a signal in this time is in a loop. */
const PATIENCE_MS: number = 3_000;

const FORCED: string = "Stopped by force. Its results may not have been written.";

function supervise(job: Job, threadFile: string): Promise<number> {
  const terminal = new Terminal(process);
  const thread = new Worker(threadFile, { workerData: job });
  let status: number | undefined;
  let patience: NodeJS.Timeout | undefined;
  const end = (given: number, message?: string): void => {
    if (status === undefined && message !== undefined) terminal.write("stderr", `tickpad: ${message}`);
    status ??= given;
    void thread.terminate();
  };
  let isStopping = false;
  const askToStop = (statusIfForced: number): void => {
    thread.postMessage("stop");
    if (!isStopping) patience ??= setTimeout(() => end(statusIfForced, FORCED), PATIENCE_MS);
  };
  let signals = 0;
  const onSignal = (signal: NodeJS.Signals): void => {
    const statusIfForced = 128 + constants.signals[signal];
    if (++signals > 1) end(statusIfForced, FORCED);
    else askToStop(statusIfForced);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  // The thread keeps the time itself, unless it is in a loop.
  const lateMillis = job.isManual || job.forNanos === undefined ? Infinity : Number(job.forNanos) / 1e6 + PATIENCE_MS;
  const keepTime = (): void => {
    if (lateMillis < 2 ** 31) setTimeout(() => askToStop(STATUS.failed), lateMillis).unref();
  };
  const onStreamError = ({ code, message }: NodeJS.ErrnoException): void => {
    // What was to be saved still is.
    askToStop(STATUS.failed);
    // Those two say that the reader has gone, as `head` does.
    if (code === "EPIPE" || code === "EIO" || process.exitCode === STATUS.failed) return;
    process.exitCode = STATUS.failed;
    terminal.write("stderr", `tickpad: The output could not be written: ${message}`);
  };
  for (const stream of [process.stdout, process.stderr]) stream.on("error", onStreamError);
  thread.on("message", (report: Report) => {
    if (report.type === "output") terminal.write(report.stream, report.text);
    else if (report.type === "progress") terminal.showProgress(report.text);
    else if (report.type === "started") keepTime();
    else if (report.type === "end") end(report.status);
    else {
      isStopping = true;
      clearTimeout(patience);
    }
  });
  thread.on("error", (error: Error) => end(STATUS.failed, `${job.file} has crashed: ${error.message}`));
  return new Promise((resolve) =>
    thread.on("exit", (code) => {
      isStopping = true;
      clearTimeout(patience);
      terminal.showProgress("");
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve((status ?? code) || Number(process.exitCode ?? 0));
    }),
  );
}

/** Resolves with the exit status. It throws for wrong usage. */
export async function runCommand(args: string[], threadFile: string): Promise<number> {
  const options = parseRunOptions(args);
  if (options !== null) return supervise({ ...options, source: await readScriptFile(options.file) }, threadFile);
  console.log(RUN_USAGE);
  return STATUS.done;
}
