import type { ScriptRun } from "../../workbench/run/script-run.ts";
import type { OpenScript } from "../../workbench/workspace/open-script.ts";
import type { Plain, WidgetChild, WidgetNode } from "../../worker/widget-protocol.ts";

/** What a widget can do. It is the same object for as long as its panel and its run are. */
export interface WidgetContext {
  readonly script: OpenScript;
  readonly run: ScriptRun;
  /** The name of the variable whose panel this is. */
  readonly panel: string;
  /** Once it is, nothing may take a press or a key that only the script could answer. */
  readonly isStopped: boolean;
  /** Calls one of a node's handlers, if it has that one. */
  emit(node: WidgetNode, handler: string, ...args: Plain[]): void;
  /** Lit content for children, keyed by their ids. */
  renderChildren(children: readonly WidgetChild[]): unknown;
}

/** Gives the Lit content for one type of node. */
export type WidgetRenderer = (node: WidgetNode, context: WidgetContext) => unknown;

export type WidgetRenderers = Readonly<Record<string, WidgetRenderer>>;
