import type { SourceContext } from "../models/engine-source.ts";
import type { LivePictures } from "../models/figure/library.ts";
import { loadOnce } from "../models/load-once.ts";
import type { PageMessage, PostToPage } from "./protocol.ts";

/** Carries pictures to the page, and loads the code that makes them for the first. */
export class FigurePublisher {
  readonly #post: PostToPage;
  readonly #load: () => Promise<LivePictures>;
  #pictures: LivePictures | undefined;

  constructor(
    private readonly context: SourceContext,
    post: PostToPage,
  ) {
    this.#post = post;
    this.#load = loadOnce(async () => new (await import("../models/figure/library.ts")).LivePictures(context));
  }

  /** Rejects if the code cannot be loaded. */
  async receive(message: PageMessage<"plot" | "unplot">): Promise<void> {
    const { source } = message;
    this.#pictures = await this.#load();
    if (this.context.signal?.aborted) return;
    if (message.type === "unplot") this.#pictures.unplot(source);
    else
      this.#pictures.plot(source, message.view, (picture, stall) =>
        this.#post({ type: "figure", source, picture, stall }),
      );
  }

  publish(): void {
    this.#pictures?.publish();
  }
}
