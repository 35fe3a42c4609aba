import { type JsonPlace, JsonScanner, Spread } from "../../wasm/json/json-scanner.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Job } from "../job.ts";
import type { FileContent } from "../source/file-content.ts";
import { parseJson } from "./json-value.ts";
import { scanFile } from "./scan-file.ts";

/** The way to a place: a key, or null for the elements of an array. */
export type Steps = readonly (string | null)[];

/** A file that can be scanned several times. Each survey voids the places of the one before. */
export class JsonDocument {
  scanner: JsonScanner;

  constructor(
    private readonly memory: MemoryOwner,
    private readonly content: FileContent,
    private readonly encoding: string | undefined,
    private readonly job: Job,
  ) {
    this.scanner = new JsonScanner(memory);
  }

  at(steps: Steps, scanner: JsonScanner = this.scanner): JsonPlace {
    return steps.reduce(
      (place: JsonPlace, step) => (step === null ? place.element() : place.member(step)),
      scanner.root,
    );
  }

  /** Checks the file and learns its shape, with one place taken apart in a special way. Gives that place. */
  async survey(steps: Steps = [], spread: Spread = Spread.Plain): Promise<JsonPlace> {
    this.memory.clear();
    this.scanner = new JsonScanner(this.memory);
    const place = this.at(steps);
    place.spread(spread);
    this.scanner.start(true);
    await scanFile(this.scanner, this.content, this.encoding, (fraction) => this.job.pause(fraction / 2));
    return place;
  }

  /** The first values at a place, which are few and small, such as headings. */
  async valuesAt(steps: Steps, count: number): Promise<unknown[]> {
    const scanner = new JsonScanner(this.memory);
    const place = this.at(steps, scanner);
    const values: unknown[] = [];
    place.collect(place);
    scanner.start(false);
    await scanFile(scanner, this.content, this.encoding, async () => {
      place.forEachBatch((_, spans) => {
        for (let row = 0; row < spans.count && values.length < count; row++)
          values.push(parseJson(scanner.textOf(spans.at(row) as bigint)));
      });
      await this.job.pause(null);
      return values.length === count;
    });
    return values;
  }

  /** Scans for the cells that places collect. `take` is called after each piece. */
  fill(take: () => void): Promise<void> {
    this.scanner.start(false);
    return scanFile(this.scanner, this.content, this.encoding, (fraction) => {
      take();
      return this.job.pause((1 + fraction) / 2);
    });
  }
}
