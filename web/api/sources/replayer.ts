import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { ReplayClock, replay } from "../../sources/replay.ts";
import { type InstantLike, toInstantNanos } from "../../time/instant.ts";
import { namesOf, optionsOf } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";
import { localNodeOf } from "./row-data.ts";

const FASTEST = 1e12;

export interface TableReplayerOptions {
  /** How many times as fast as it was recorded, such as 10 or 0.5. The default is 1. */
  readonly speed?: number;
}

/** Plays recorded tables back, all on one clock. */
export class TableReplayer {
  readonly #engine: Engine;
  readonly #clock: ReplayClock;

  /** @internal */
  constructor(engine: Engine, start: InstantLike, end: InstantLike, options?: TableReplayerOptions) {
    const { speed = 1 } = optionsOf(options, ["speed"]);
    if (typeof speed !== "number" || !(speed > 0 && speed <= FASTEST)) {
      throw new RangeError(`A replay's speed must be a number above 0 and up to 1e12, but is ${describeValue(speed)}.`);
    }
    this.#engine = engine;
    const { aliases } = zoneNumbersOf(engine.wasm.pool);
    this.#clock = new ReplayClock(engine.clock, toInstantNanos(start, aliases), toInstantNanos(end, aliases), speed);
  }

  /**
   * An append-only table of the rows whose time the clock has reached. The rows are copied now.
   * @example const live = replayer.addTable(history, "Timestamp");
   */
  addTable(table: Table, timeColumn: string): Table {
    const engine = this.#engine;
    return engine.call(() => {
      const [timeName = ""] = namesOf([timeColumn]);
      return new Table(replay(engine, localNodeOf(engine, table), timeName, this.#clock));
    });
  }

  /**
   * Starts the clock.
   * @example replayer.start();
   */
  start(): void {
    this.#clock.start();
  }

  /**
   * Stops the clock for good. The tables keep their rows.
   * @example replayer.shutdown();
   */
  shutdown(): void {
    this.#clock.stop();
  }
}
