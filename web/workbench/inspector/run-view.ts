import type { PropertyDeclarations, PropertyValues } from "lit";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import type { WorkerMessage } from "../../worker/protocol.ts";

/** An element that hears the messages of whichever run it is given. */
export abstract class RunView extends LightElement {
  static override properties: PropertyDeclarations = { run: { attribute: false } };

  declare run: ScriptRun | null | undefined;

  #following: AbortController | undefined;

  /** The run may outlive this element, and must then neither keep it nor hear from it. */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#following?.abort();
  }

  /** Forgets the last run, and asks the new one for what it needs. */
  protected abstract begin(run: ScriptRun | null): void;

  protected abstract receive(message: WorkerMessage): void;

  protected get isRunning(): boolean {
    return (this.run?.status ?? "stopped") !== "stopped";
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("run")) return;
    this.#following?.abort();
    this.#following = new AbortController();
    const { signal } = this.#following;
    const run = this.run ?? null;
    if (run !== null) {
      run.addEventListener("change", () => this.requestUpdate(), { signal });
      signal.addEventListener(
        "abort",
        run.listen((message) => this.receive(message)),
      );
    }
    this.begin(run);
  }
}
