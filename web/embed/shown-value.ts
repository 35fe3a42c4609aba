// A value of a library runtime, served to its view on the page's own thread. This loads with the first such value.

import { tablesOf } from "../api/figure/figure-layout.ts";
import { layoutOf } from "../api/figure/figure-registry.ts";
import { remoteLinkOf } from "../api/remote/remote-handle.ts";
import { summaryLinkOf } from "../api/summary/summary-handle.ts";
import { isPartitionedTable, Table } from "../api/table/table.ts";
import { nodeOf } from "../api/table/table-handle.ts";
import { describeValue } from "../engine/errors/describe-value.ts";
import type { Session } from "../script/session.ts";
import { OWNERS } from "../script/value-owners.ts";
import type { PageServices } from "../shell/run/host-requests.ts";
import { Element } from "../ui/element.ts";
import { Widgets } from "../ui/widgets.ts";
import type { PageMessage, PostToPage } from "../worker/protocol.ts";
import type { RuntimeLink } from "../worker/sandbox.ts";
import { type ViewMessage, ViewServer } from "../worker/view-server.ts";
import { OwnAddress } from "./addresses.ts";
import type { Content } from "./frame.ts";

function sessionOf(value: unknown): Session {
  if (value === undefined)
    throw new TypeError(
      "There is nothing to show, as the value is undefined. Has the runtime a variable of that name?",
    );
  const table = isPartitionedTable(value) ? value.table() : (summaryLinkOf(value)?.holder ?? value);
  const figure = layoutOf(value);
  const remote = remoteLinkOf(value)?.connection;
  if (!(table instanceof Table || remote !== undefined || value instanceof Element || figure !== undefined)) {
    throw new TypeError(
      `A <tickpad-view> shows a table, a summary, a figure or an element, but got ${describeValue(value)}.`,
    );
  }
  const node = table instanceof Table ? nodeOf(table) : figure?.charts.flatMap(tablesOf)[0];
  const session = OWNERS.get((node ?? remote)?.engine ?? (value as object));
  if (session !== undefined) return session;
  throw new TypeError(
    "A <tickpad-view> cannot tell which runtime this is of. Put it in a variable, and take it with get.",
  );
}

/** A view has its own state and address, also for an element that others show. */
class ViewLink implements RuntimeLink {
  readonly #variables: Map<string, unknown>;
  readonly #widgets: Widgets;
  readonly #server: ViewServer;
  readonly #lifetime: AbortController = new AbortController();
  readonly #post: PostToPage;

  constructor(session: Session, value: unknown, onMessage: PostToPage, onClose: () => void) {
    const { engine, describeError, report } = session;
    const { signal } = this.#lifetime;
    const name = [...session.variables].find(([, held]) => held === value)?.[0].replace(/^_+/, "") || "view";
    // Neither end may be entered while it is in the middle of something.
    this.#post = (message): void => queueMicrotask(() => signal.aborted || onMessage(message));
    this.#variables = new Map([[name, value]]);
    this.#widgets = new Widgets(engine, this.#variables);
    signal.addEventListener(
      "abort",
      engine.onCycleEnd(() => this.#widgets.refresh()),
    );
    this.#server = new ViewServer(
      { engine, describeError, report, variables: this.#variables, widgets: this.#widgets },
      this.#post,
    );
    engine.events.addEventListener("change", () => engine.isClosed && onClose(), { signal });
  }

  send(message: PageMessage): void {
    queueMicrotask(() => {
      if (this.#lifetime.signal.aborted) return;
      if (message.type !== "run") return void this.#server.receive(message as ViewMessage);
      this.#widgets.refresh();
      this.#server.publish();
      this.#post({ type: "ran", failure: null });
    });
  }

  terminate(): void {
    this.#lifetime.abort();
    this.#server.close();
    this.#variables.clear();
    this.#widgets.onRender = undefined;
    this.#widgets.refresh();
  }
}

/** `onClose` hears that the value's runtime has been closed. */
export function contentFor(value: unknown, onClose: () => void): Content {
  const session = sessionOf(value);
  session.engine.checkOpen();
  return {
    source: "",
    address: new OwnAddress(),
    connect: (onMessage) => new ViewLink(session, value, onMessage, onClose),
    // The runtime has a host of its own, and asks the view for nothing.
    servicesFor: (): PageServices => session.engine.host,
  };
}
