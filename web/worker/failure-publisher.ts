import { tablesOf } from "../api/figure/figure-layout.ts";
import { layoutOf } from "../api/figure/figure-registry.ts";
import { summaryLinkOf } from "../api/summary/summary-handle.ts";
import { isPartitionedTable, Table } from "../api/table/table.ts";
import { contentOf } from "../engine/opaque.ts";
import { clip, LIMITS } from "../models/limits.ts";
import type { Shown } from "../script/session.ts";
import type { PostToPage } from "./protocol.ts";
import type { WidgetPublisher } from "./widget-publisher.ts";

function errorOf(value: unknown): Error | null | undefined {
  if (value instanceof Table) return value.error;
  if (isPartitionedTable(value)) return contentOf(value).nodes.listing.error;
  const summary = summaryLinkOf(value);
  if (summary !== undefined) return summary.hierarchy.family.error;
  return layoutOf(value)
    ?.charts.flatMap(tablesOf)
    .find(({ error }) => error !== null)?.error;
}

/** Tells the page what has failed, also where nothing is subscribed, and which errors are over. */
export class FailurePublisher {
  readonly #session: Shown;
  readonly #post: PostToPage;
  readonly #widgets: WidgetPublisher;
  /** By the name of a panel or a source, and under "" that of the handler that failed last. */
  #errors: ReadonlyMap<string, unknown> = new Map();
  #texts: ReadonlySet<string> = new Set();
  #failedHandler: { readonly name: string; readonly error: Error } | null = null;

  constructor(session: Shown, post: PostToPage, widgets: WidgetPublisher) {
    this.#session = session;
    this.#post = post;
    this.#widgets = widgets;
  }

  /** A handler's error stands until that handler has ended well. */
  noteHandled(name: string, error: Error | null): void {
    if (error !== null || name === this.#failedHandler?.name) {
      this.#failedHandler = error && { name, error };
      this.publish();
    }
  }

  publish(): void {
    const errors = new Map<string, unknown>();
    const note = (name: string, error: unknown): unknown => error && errors.set(name, error);
    note("", this.#failedHandler?.error);
    for (const [name, value] of this.#session.variables) note(name, errorOf(value));
    for (const [panel, { encoder, problem }] of this.#widgets.sent) {
      note(panel, problem);
      for (const [name, { value }] of encoder.sources) {
        const error = errorOf(value);
        note(panel, error);
        note(name, error);
      }
    }
    if (errors.size === this.#errors.size && [...errors].every(([name, error]) => this.#errors.get(name) === error))
      return;
    const texts = new Set(
      Array.from(errors.values(), (error) => clip(this.#session.describeError(error), LIMITS.name)),
    );
    const cleared = [...this.#texts].filter((text) => !texts.has(text));
    const failed = Array.from(errors.keys(), (name) => clip(name, LIMITS.name));
    this.#errors = errors;
    this.#texts = texts;
    this.#post({
      type: "failures",
      failed: failed.slice(0, LIMITS.variables),
      cleared: cleared.slice(0, LIMITS.variables),
    });
  }
}
