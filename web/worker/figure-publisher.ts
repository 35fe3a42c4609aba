import type { Session } from "../script/session.ts";
import type { FigurePageMessage } from "./figure-protocol.ts";
import type { PostToPage } from "./protocol.ts";

/** Keeps the page's charts up to date. */
export class FigurePublisher {
  /** `sourceNamed` gives what a `WidgetSource` stands for now, if anything. */
  constructor(_session: Session, _post: PostToPage, _sourceNamed: (name: string) => unknown) {}

  receive(_message: FigurePageMessage): void {}

  /** Sends whatever has changed. It is called after each cycle and each render. */
  publish(): void {}
}
