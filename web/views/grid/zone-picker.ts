import { layerOf } from "../elements/roots.ts";
import "./zone-picker.css";
import { html, render } from "lit";
import { showAt } from "../elements/menu.ts";
import { gridSettings, LOCAL_ZONE, zoneNamed } from "./grid-settings.ts";

/** Asks in which zone all grids and charts show their instants. */
export function openZonePicker(anchor: Element): void {
  const dialog = Object.assign(document.createElement("div"), {
    className: "menu zone-picker",
    popover: "auto",
    role: "dialog",
    ariaLabel: "Time zone",
  });
  const chosen = gridSettings.current.timeZone;
  const zones = [...new Set(["UTC", chosen, ...Intl.supportedValuesOf("timeZone")])].filter(
    (zone) => zone !== LOCAL_ZONE,
  );
  const choose = ({ target }: Event): void => gridSettings.change({ timeZone: (target as HTMLSelectElement).value });
  render(
    html`<label>Show instants in
        <select autofocus @change=${choose}>
          <option value=${LOCAL_ZONE} ?selected=${chosen === LOCAL_ZONE}>This computer's zone (${zoneNamed(LOCAL_ZONE)})</option>
          ${zones.map((zone) => html`<option value=${zone} ?selected=${zone === chosen}>${zone.replaceAll("_", " ")}</option>`)}
        </select>
      </label>
      <div>
        <span>For every grid and chart.</span>
        <button @click=${() => dialog.hidePopover()}>Done</button>
      </div>`,
    dialog,
  );
  dialog.addEventListener("toggle", (event) => event.newState === "closed" && dialog.remove());
  layerOf(anchor).append(dialog);
  showAt(dialog, anchor);
}
