// The whole contract between a runtime and a thread that it has started. `start` goes first.

import type { LogLevel } from "../../engine/host.ts";
import type { TableImage } from "../../operators/mirror/delta.ts";
import type { Parcel } from "../../operators/mirror/parcel.ts";
import type { DeltaFrame } from "../../operators/mirror/sender.ts";
import type { HostAnswer, HostRequest } from "../remote-host.ts";
import type { PortableFunction } from "./portable-function.ts";

export interface ThreadFailure {
  readonly name: string;
  readonly reason: string;
  /** In the script that the function came from. */
  readonly line: number | undefined;
}

export type ThreadLogEntry = readonly [level: LogLevel, text: string];

export interface StartMessage {
  readonly type: "start";
  readonly wasm: BufferSource;
  /** Where the thread's manual clock starts, or null for the real clock. */
  readonly now: bigint | null;
  readonly seed: number | undefined;
  readonly function: PortableFunction;
  readonly args: Parcel;
}

export type CallerMessage =
  | StartMessage
  /** Moves the manual clock to this time, and runs a cycle there. */
  | { readonly type: "step"; readonly now: bigint }
  | { readonly type: "applied" }
  | { readonly type: "dropped"; readonly index: number }
  | { readonly type: "answer"; readonly requestId: number; readonly answer: HostAnswer };

export type ThreadMessage =
  /** The value refers to the tables by index. */
  | { readonly type: "returned"; readonly value: Parcel; readonly images: readonly TableImage[] }
  | { readonly type: "threw"; readonly failure: ThreadFailure }
  | { readonly type: "frame"; readonly frame: DeltaFrame<ThreadFailure> }
  /** On the manual clock, the answer to `start` and to each `step`: nothing more happens until time moves. */
  | { readonly type: "settled" }
  /** An error that no code was there to catch, and that fails no mirror. */
  | { readonly type: "reported"; readonly failure: ThreadFailure }
  | { readonly type: "log"; readonly entries: readonly ThreadLogEntry[] }
  | { readonly type: "request"; readonly requestId: number; readonly request: HostRequest };

export type PostToCaller = (message: ThreadMessage, transfer?: ArrayBuffer[]) => void;
