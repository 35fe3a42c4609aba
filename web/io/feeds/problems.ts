import type { Engine } from "../../engine/engine.ts";
import { SECOND } from "../../time/duration.ts";

/** What the console hears of one topic is counted over this time. */
const QUIET_NANOS = 60n * SECOND;

/** A feed's latest problem, and its share of the console. */
export class Problems {
  latest: string | null = null;
  /** When each topic was last reported, the oldest first. */
  private readonly times = new Map<string, bigint[]>();

  constructor(
    private readonly engine: Engine,
    private readonly name: string,
  ) {}

  /** Says whether the console got it. */
  warn(topic: string, problem: string, mostInAMinute: number = 1): boolean {
    const { clock, host } = this.engine;
    this.latest = problem;
    const recent = (this.times.get(topic) ?? []).filter((time) => clock.now() - time < QUIET_NANOS);
    if (recent.length >= mostInAMinute) return false;
    this.times.set(topic, [...recent, clock.now()]);
    host.log("warn", `Feed ${this.name}: ${problem}`);
    return true;
  }
}
