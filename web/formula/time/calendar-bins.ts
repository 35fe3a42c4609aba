// Bins of instants by a calendar period in a zone. A period is a cell of PERIOD and a zone one of ZONE_ID, or a vector
// of those. A bin lasts from the start of its first day to that of the next bin's, so a day that a zone skipped is a bin
// with no instant, which starts when the next one does.

import { dateBinOrdinals, dateBinStarts } from "../../wasm/calendar/date-bins.ts";
import { addCounts, type Longs } from "../../wasm/calendar/time-counts.ts";
import { blend, both, isPresent } from "../../wasm/vector/mask.ts";
import { Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import { startOfDay, wallOf } from "./zones.ts";

type Zones = Vector | number;

function zonesLike(rows: Vector, zones: Zones): Vector {
  return typeof zones === "number" ? Vector.filled(rows.wasm, Storage.Int32, rows.count, zones) : zones;
}

/** The instant at which each bin starts, or null if that is out of range. */
export function binStarts(ordinals: Vector, period: Longs, zone: Zones): Vector {
  return startOfDay(dateBinStarts(ordinals, period), zonesLike(ordinals, zone)).instants;
}

/** The number of each instant's bin, as a long. It never falls as time goes on, and the next bin's is one more. */
export function binOrdinals(instants: Vector, period: Longs, zone: Zones): Vector {
  const zones = zonesLike(instants, zone);
  const ordinals = dateBinOrdinals(wallOf({ instants, zones }).dates, period);
  // Clocks that go back across midnight show the old date again, after the new day has begun.
  const following = addCounts(ordinals, 1n);
  const ends = binStarts(following, period, zones);
  return blend(both(isPresent(ends), compare(Comparison.LessOrEqual, ends, instants)), following, ordinals);
}
