import type { StoredView, ViewStore } from "../../models/query/stored-view.ts";
import type { SplitStore } from "../../views/widgets/renderer.ts";
import type { PanelLayout } from "./layout.ts";

/** Keeps how a script's panels are arranged and viewed. It fires "layout" when that changes. */
export abstract class LayoutStore extends EventTarget implements SplitStore, ViewStore {
  abstract readonly layout: PanelLayout;

  abstract saveLayout(change: Partial<PanelLayout>): void;

  sharesOf(key: string): readonly number[] | undefined {
    return this.layout.splits.find((split) => split.key === key)?.shares;
  }

  saveShares(key: string, shares: readonly number[]): void {
    this.saveLayout({ splits: [{ key, shares }, ...this.layout.splits.filter((split) => split.key !== key)] });
  }

  viewOf(key: string): StoredView | undefined {
    return this.layout.views.find((view) => view.key === key);
  }

  saveView(view: StoredView): void {
    const others = this.layout.views.filter(({ key }) => key !== view.key);
    this.saveLayout({ views: Object.keys(view).length > 1 ? [view, ...others] : others });
  }
}
