import { isFigure } from "../api/figure/figure-registry.ts";
import { CallbackScope } from "../api/scopes/referents.ts";
import type { Engine } from "../engine/engine.ts";
import { withCallSite } from "../engine/errors/call-site.ts";
import { actingAs, noteAwaiting } from "./acting-host.ts";
import { Element } from "./element.ts";
import type { HookHost } from "./hooks/rendering.ts";
import { Navigator } from "./navigator.ts";
import { Widget } from "./widget.ts";

const MOST_RENDERS_IN_A_ROW = 100;

/** Keeps a widget for each variable that holds an element or a figure, and renders them in batches between cycles. */
export class Widgets {
  readonly navigator = new Navigator(() => this.renderFromRoots());
  /** Hears after each batch of renders. */
  onRender: (() => void) | undefined;
  private readonly widgets = new Map<string, Widget>();
  private readonly stale = new Set<Widget>();
  private readonly releases: (() => void)[] = [];
  private isScheduled = false;
  private haveToastsChanged = false;
  private lastId = 0;

  constructor(
    private readonly engine: Engine,
    private readonly variables: ReadonlyMap<string, unknown> = engine.variables,
  ) {}

  get byName(): ReadonlyMap<string, Widget> {
    return this.widgets;
  }

  /** Follows the variables, and renders what has changed. Call it between cycles. */
  refresh(): void {
    const { variables } = this;
    const isShown = (name: string, value: unknown): boolean =>
      !name.startsWith("_") && (value instanceof Element || isFigure(value));
    for (const [name, widget] of this.widgets) {
      if (isShown(name, variables.get(name))) continue;
      this.widgets.delete(name);
      this.stale.delete(widget);
      actingAs(widget.host, () => widget.unmount());
    }
    for (const [name, value] of variables) {
      if (!isShown(name, value) || this.widgets.get(name)?.value === value) continue;
      const widget = this.widgets.get(name) ?? this.create();
      this.widgets.set(name, widget);
      widget.value = value;
      widget.askRoot();
      this.stale.add(widget);
    }
    this.flush();
  }

  /** Calls an event's handler. Its tables last until it returns, and its error leaves the view as it is. */
  handle(
    widget: Widget | undefined,
    handler: (...args: unknown[]) => unknown,
    args: readonly unknown[],
    onEnd?: (error: Error | null) => void,
  ): void {
    const { engine } = this;
    const scope = new CallbackScope(engine, engine.root.context);
    let failure: Error | null = null;
    const report = (thrown: unknown): void => {
      failure = withCallSite(thrown, undefined);
      engine.reportFailure(failure);
    };
    const end = (): void => {
      scope.release();
      onEnd?.(failure);
    };
    let result: unknown;
    try {
      result = scope.run(() => actingAs(widget?.host, () => handler(...args)));
    } catch (error) {
      report(error);
    }
    if (result instanceof Promise)
      result
        .catch(report)
        .finally(widget && noteAwaiting(widget.host))
        .finally(end);
    else end();
  }

  private create(): Widget {
    const host: HookHost = {
      engine: this.engine,
      navigator: this.navigator,
      invalidate: (instance) => {
        if (instance.isGone) return;
        instance.isDirty = true;
        this.stale.add(widget);
        this.schedule();
      },
      afterRender: (release) => {
        this.releases.push(release);
        this.schedule();
      },
      enqueue: (task) => {
        if (![...this.widgets.values()].includes(widget)) return;
        widget.tasks.push(task);
        this.stale.add(widget);
        this.schedule();
      },
      toasts: new Map(),
      noteToasts: () => {
        widget.version++;
        this.haveToastsChanged = true;
        this.schedule();
      },
      hasPage: () => this.onRender !== undefined,
    };
    const widget = new Widget(host, () => String(++this.lastId));
    return widget;
  }

  private renderFromRoots(): void {
    for (const widget of this.widgets.values()) {
      widget.askRoot();
      this.stale.add(widget);
    }
    this.schedule();
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    queueMicrotask(() => {
      this.isScheduled = false;
      this.flush();
    });
  }

  private flush(): void {
    const hasWork = this.stale.size > 0 || this.haveToastsChanged;
    // A Set's loop also reaches what an effect adds again.
    const counts = new Map<Widget, number>();
    for (const widget of this.stale) {
      this.stale.delete(widget);
      const count = (counts.get(widget) ?? 0) + 1;
      counts.set(widget, count);
      const tasks = widget.tasks.splice(0);
      if (count <= MOST_RENDERS_IN_A_ROW) this.engine.within(this.engine.root, () => this.render(widget, tasks));
      else
        widget.fail(
          new Error(
            `A component rendered ${MOST_RENDERS_IN_A_ROW} times in a row. Does it set state in every render, or in an effect with no dependencies?`,
          ),
        );
    }
    for (const release of this.releases.splice(0)) release();
    this.haveToastsChanged = false;
    if (hasWork) this.onRender?.();
  }

  private render(widget: Widget, tasks: readonly (() => unknown)[]): void {
    for (const task of tasks) this.handle(widget, task, []);
    // What the tasks have set is in this render.
    if (widget.tasks.length === 0) this.stale.delete(widget);
    actingAs(widget.host, () => widget.render());
  }
}
