import { html, type TemplateResult } from "lit";

export interface FilePicker {
  readonly label: string;
  readonly content: unknown;
  /** With this, it takes one file of these types. Without, any number of any. */
  readonly accept?: string;
  onPick(files: File[]): void;
}

/** A button that opens the system's file chooser. */
export function renderFilePicker({ label, content, accept, onPick }: FilePicker): TemplateResult {
  function onClick({ currentTarget }: Event): void {
    ((currentTarget as Element).nextElementSibling as HTMLInputElement).click();
  }
  function onChange({ target }: Event): void {
    const input = target as HTMLInputElement;
    onPick([...(input.files ?? [])]);
    // Or picking the same file again would not count as a change.
    input.value = "";
  }
  return html`
    <button class="file-picker" aria-label=${label} @click=${onClick}>${content}</button>
    <input type="file" hidden accept=${accept ?? ""} ?multiple=${accept === undefined} @change=${onChange}>
  `;
}
