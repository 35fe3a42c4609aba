import type { Engine } from "../engine/engine.ts";
import { ReplayClock, replay } from "../sources/replay.ts";
import { type InstantLike, toInstantNanos } from "../time/instant.ts";
import { namesOf } from "./arguments.ts";
import { localNodeOf } from "./row-data.ts";
import { Table } from "./table.ts";

/** Plays recorded tables back at their own pace, all on one clock. */
export class TableReplayer {
  readonly #engine: Engine;
  readonly #clock: ReplayClock;

  /** @internal */
  constructor(engine: Engine, start: InstantLike, end: InstantLike) {
    this.#engine = engine;
    this.#clock = new ReplayClock(engine.clock, toInstantNanos(start), toInstantNanos(end));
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
