import "./secret-form.css";
import { html, type TemplateResult } from "lit";

/** A password field for one secret. What is typed stays in the field until it is submitted. */
export function renderSecretForm(name: string, submit: (value: string) => void): TemplateResult {
  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    submit(String(new FormData(event.target as HTMLFormElement).get("secret")));
  }
  return html`
    <form class="inline-form" @submit=${onSubmit}>
      <input type="password" name="secret" required autocomplete="off" aria-label=${name} placeholder=${name}>
      <button class="primary">Save secret</button>
    </form>
  `;
}
