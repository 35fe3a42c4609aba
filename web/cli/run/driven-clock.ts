import { ManualClock } from "../../time/manual-clock.ts";

/** The command moves it for as long as there is a timer. A Python script that sleeps would otherwise take it past --for. */
export class DrivenClock extends ManualClock {
  override async reach(): Promise<void> {}

  override async moveUntil(): Promise<void> {}
}
