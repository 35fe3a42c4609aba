// All that the Python package can call, as its module `_tickpad`.

import type { LogLevel } from "../../../engine/host.ts";
import type { Bridge } from "./bridge.ts";
import { callNatives } from "./calls.ts";
import { CELL_NATIVES } from "./cells.ts";
import { uiNatives } from "./ui.ts";
import { valueNatives } from "./values.ts";
import { variableNatives } from "./variables.ts";
import { waitingNatives } from "./waiting.ts";

export function nativesOf(bridge: Bridge): object {
  const { host, seed } = bridge.engine;
  return {
    seed,
    connect: bridge.connect.bind(bridge),
    log: (level: LogLevel, text: string): void => host.log(level, text),
    exit: (status: number): void => host.exit?.(status),
    ...callNatives(bridge),
    ...CELL_NATIVES,
    ...uiNatives(bridge),
    ...valueNatives(bridge),
    ...variableNatives(bridge),
    ...waitingNatives(bridge),
  };
}
