/** Running totals of what the cycles have done. A reader takes the difference between two readings. */
export class Meter {
  cycles = 0;
  cycleMillis = 0;
  /** The time spent in cycles that took longer than their period, so that the next took in more. */
  lateMillis = 0;
  /** The rows that sources have added or modified. */
  sourceRows = 0;
  /** Whether each table also times itself, which costs two readings of the clock. */
  timesTables = false;
}

/** The same for one table. */
export interface TableActivity {
  rowsChanged: number;
  millis: number;
}
