import { withCallSite } from "../engine/errors/call-site.ts";
import { contentOf } from "../engine/opaque.ts";
import { INPUTS } from "./components/catalogue.ts";
import { type Child, type Element, hostElement, type Rendered, VISIT } from "./element.ts";
import type { HookHost } from "./hooks/rendering.ts";
import { Instance } from "./instance.ts";
import { RenderPass } from "./render-pass.ts";

function renderedIn({ content }: Instance, visit: number = 0): (Rendered | string)[] {
  return content.flatMap((child): (Rendered | string)[] => {
    if (typeof child === "string") return [child];
    const { type, props } = contentOf(child.element as Element);
    const children = renderedIn(child, Math.max(visit, Number(props[VISIT] ?? 0)));
    if (typeof type !== "string") return children;
    // An input keeps a value on the page, and so needs to know when its route's params change.
    return [{ type, id: child.id, props: visit > 0 && INPUTS.includes(type) ? { ...props, visit } : props, children }];
  });
}

/** The tree of one panel. */
export class Widget {
  /** What the last render that succeeded gave. */
  output: readonly (Rendered | string)[] = [];
  /** Why the latest render failed, if it did. The tree keeps its state, so a later one can succeed. */
  error: Error | null = null;
  /** Goes up with each attempt. */
  version = 0;
  value: Child;
  /** What waits for the next render. */
  readonly tasks: (() => unknown)[] = [];
  private readonly root: Instance;
  private isRootAsked = true;

  constructor(
    readonly host: HookHost,
    private readonly createId: () => string,
  ) {
    this.root = new Instance(createId());
  }

  /** Makes the next render start from the root. */
  askRoot(): void {
    this.isRootAsked = true;
  }

  render(): void {
    const { navigator } = this.host;
    const pass = new RenderPass(this.host, this.createId);
    this.version++;
    try {
      pass.visit(
        this.root,
        hostElement("root", {}, [this.value]),
        new Map([[navigator, navigator.location]]),
        this.isRootAsked,
      );
    } catch (error) {
      pass.rollBack();
      this.fail(error);
      return;
    }
    this.isRootAsked = false;
    this.error = null;
    pass.commit();
    this.output = renderedIn(this.root);
    pass.releaseOld();
    for (const { slots } of pass.rendered) {
      for (const slot of slots) slot.cleanUp?.();
      for (const slot of slots) slot.runEffect?.();
    }
  }

  /** A component that goes on failing as its table ticks is reported once. */
  fail(thrown: unknown): void {
    const error = withCallSite(thrown, undefined);
    const isNew = error.message !== this.error?.message;
    this.error = error;
    this.version++;
    if (isNew) this.host.engine.reportFailure(error);
  }

  unmount(): void {
    this.root.unmount();
  }
}
