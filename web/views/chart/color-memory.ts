import { DISTINCT_COLORS } from "./series-colors.ts";

const MOST_CHARTS: number = 200;

/** Colours by the names of series, as numbers for `seriesColor`. */
export type Slots = ReadonlyMap<string, number>;

/** Makes an entry the newest of a map, which forgets its oldest beyond `most`. */
function remember<Value>(map: Map<string, Value>, key: string, value: Value, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value as string);
}

/**
 * The colours of one run's series. It outlives their charts, which a component may make again at any time and under
 * another source, so a chart is known by its subject: what the script called its series.
 */
export class ColorMemory {
  readonly #bySubject: Map<string, Map<string, number>> = new Map();
  /** The colour that each name last got, in any chart. */
  readonly #latest: Map<string, number> = new Map();

  /**
   * Gives the names distinct colours, and none that a name which has left this subject may come back for. A name that
   * is new to the subject keeps, if it can, the colour that it has `onScreen`, or else the one that it last got.
   */
  assign(subject: string, names: readonly string[], onScreen: Slots): Slots {
    const slots = this.#bySubject.get(subject) ?? new Map<string, number>();
    remember(this.#bySubject, subject, slots, MOST_CHARTS);
    const fresh = new Set(names.filter((name) => !slots.has(name)));
    for (const name of names) {
      if (!fresh.has(name)) remember(slots, name, slots.get(name) as number, DISTINCT_COLORS);
    }
    // Those that left longest ago give up their colours, once there would be too few.
    for (const name of [...slots.keys()].slice(0, Math.max(slots.size + fresh.size - DISTINCT_COLORS, 0))) {
      slots.delete(name);
    }
    const taken = new Set(slots.values());
    const give = (name: string, slot: number | undefined): void => {
      if (slot === undefined || taken.has(slot)) return;
      taken.add(slot);
      slots.set(name, slot);
      fresh.delete(name);
      remember(this.#latest, name, slot, DISTINCT_COLORS);
    };
    for (const wishes of [onScreen, this.#latest]) {
      for (const name of fresh) give(name, wishes.get(name));
    }
    let free = 0;
    for (const name of fresh) {
      while (taken.has(free)) free++;
      give(name, free);
    }
    return new Map(names.map((name) => [name, slots.get(name) as number]));
  }
}

const memories: WeakMap<object, ColorMemory> = new WeakMap();

export function colorMemoryOf(run: object): ColorMemory {
  const memory = memories.get(run) ?? new ColorMemory();
  memories.set(run, memory);
  return memory;
}
