import type { SourceContext } from "../models/engine-source.ts";
import { loadOnce } from "../models/load-once.ts";
import type { LivePictures } from "../models/pictures/library.ts";
import { messageOf } from "../models/query/apply-query.ts";
import type { PageMessage, PostToPage } from "./protocol.ts";

export type FigureMessage = PageMessage<"plot" | "unplot" | "selectInChart" | "writeChartData">;

/** Carries pictures to the page, and loads the code that makes them for the first. */
export class FigurePublisher {
  readonly #post: PostToPage;
  readonly #load: () => Promise<LivePictures>;
  #pictures: LivePictures | undefined;

  constructor(
    private readonly context: SourceContext,
    post: PostToPage,
    /** Runs a handler of the script, under a name for its failure. */
    private readonly handle: (name: string, handler: () => unknown, source: string) => void,
  ) {
    this.#post = post;
    this.#load = loadOnce(async () => new (await import("../models/pictures/library.ts")).LivePictures(context));
  }

  /** Rejects if the code cannot be loaded. */
  async receive(message: FigureMessage): Promise<void> {
    const { source } = message;
    const pictures = await this.#load();
    this.#pictures = pictures;
    if (this.context.signal?.aborted) return;
    switch (message.type) {
      case "plot":
        return pictures.plot(source, message.view, (picture, stall) =>
          this.#post({ type: "figure", source, picture, stall }),
        );
      case "unplot":
        return pictures.unplot(source);
      case "selectInChart":
        return this.handle(`${source} ${message.gesture.type}`, () => pictures.select(source, message.gesture), source);
      case "writeChartData": {
        const { ticket, request } = message;
        return pictures.writeChartData(source, request).then(
          (file) => this.#post({ type: "file", ticket, ...file }),
          (error: unknown) => this.#post({ type: "refusal", ticket, reason: messageOf(error) }),
        );
      }
    }
  }

  publish(): void {
    this.#pictures?.publish();
  }
}
