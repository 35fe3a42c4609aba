import { type Snippet, textOf } from "../../views/snippets/snippet.ts";
import { type Writer, writerFor } from "../../views/snippets/writer.ts";
import "../frame/form-dialog.css";
import "./feed-dialog.css";
import { html, nothing, render, type TemplateResult } from "lit";
import { clip } from "../../models/limits.ts";
import { counted } from "../../views/elements/count-text.ts";
import { renderPreview } from "../file-preview/preview-box.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { feedLine, greetsWithSecret, seemsSecret } from "./feed-line.ts";
import { type FeedAddress, listenTo, MOST_MESSAGES } from "./listen.ts";
import { type Path, type ProposedColumn, proposeColumns, rowPathsOf, TYPES } from "./proposal.ts";

const SHOWN_LENGTH: number = 400;

const ADVICE = {
  typescript: {
    address: `Put the address between backticks, with \${await secret("KEY")} in place of that part.`,
    secret: 'await secret("KEY")',
    keys: "keyCols in place of capacity, with deleteWhen and resetWhen",
  },
  python: {
    address: 'Import secret from tickpad, and make the address an f-string with {secret("KEY")} in place of that part.',
    secret: 'secret("KEY"), imported from tickpad,',
    keys: "key_cols in place of capacity, with delete_when and reset_when",
  },
} as const;

/** What is typed as JSON goes into the line as an object, unless that would change it. */
function greetingOf(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return /^\{/.test(text) && !/\d{16}/.test(text) ? value : text;
  } catch {
    return text;
  }
}

function addressOf(form: FormData): FeedAddress {
  const [url = "", send = "", topic = "", username = ""] = ["url", "send", "topic", "username"].map((name) =>
    String(form.get(name) ?? "").trim(),
  );
  if (!/^wss?:/i.test(url)) return { maker: "eventSourceTable", url, options: {}, password: "" };
  if (form.has("isMqtt")) {
    return {
      maker: "mqttTable",
      url,
      options: { topic, ...(username !== "" && { username }) },
      password: String(form.get("password") ?? ""),
    };
  }
  return { maker: "webSocketTable", url, options: send === "" ? {} : { send: greetingOf(send) }, password: "" };
}

/** Takes an address, shows what comes from it, and offers the statement that follows it. */
class FeedDialog {
  readonly #dialog: HTMLDialogElement = Object.assign(document.createElement("dialog"), {
    className: "form-dialog feed-dialog",
    ariaLabel: "Add feed",
  });
  #isSocket: boolean = false;
  #isMqtt: boolean = false;
  #address: FeedAddress | undefined;
  #messages: unknown[] = [];
  #problem: string = "";
  #stop: (() => void) | undefined;
  /** The user's choices, which outlast further messages. A type of null leaves its column out. */
  #rowPath: Path | undefined;
  readonly #types: Map<string, string | null> = new Map();

  constructor(
    private readonly page: Element,
    private readonly script: OpenScript,
    private readonly write: Writer,
  ) {
    this.#dialog.addEventListener("close", () => {
      this.#stop?.();
      this.#dialog.remove();
    });
  }

  open(): void {
    this.#draw();
    document.body.append(this.#dialog);
    this.#dialog.showModal();
    addEventListener("hashchange", () => this.#dialog.close(), { once: true });
  }

  #draw(): void {
    const paths = rowPathsOf(this.#messages);
    const rowPath = this.#rowPath ?? paths[0] ?? [];
    const isBare = ({ path }: ProposedColumn): boolean => path.length === 0 && this.#address?.maker !== "mqttTable";
    const proposed = proposeColumns(this.#messages, rowPath).filter((column) => !isBare(column));
    const chosen = proposed.flatMap((column) => {
      const type = this.#types.get(column.name);
      return type === null ? [] : { ...column, type: type ?? column.type };
    });
    const line =
      this.#address && chosen.some(({ isOfMessage }) => !isOfMessage)
        ? this.write(feedLine(this.#address, rowPath, chosen, this.script.source))
        : undefined;
    const advice = ADVICE[this.script.language];
    const texts = this.#messages.map((message) =>
      clip(typeof message === "string" ? message : JSON.stringify(message), SHOWN_LENGTH),
    );
    render(
      html`<h2>Add feed</h2>
        ${this.#renderForm()}
        <p role="status">${this.#statusText(proposed.length)}</p>
        ${this.#problem === "" ? nothing : html`<p role="alert">${this.#problem}</p>`}
        ${texts.length === 0 ? nothing : renderPreview(html`<pre>${texts.join("\n")}</pre>`)}
        ${paths.length > 1 ? this.#renderPaths(paths, rowPath) : nothing}
        ${proposed.length === 0 ? nothing : html`<h3>Columns</h3><ul aria-label="Columns">${proposed.map((column) => this.#renderColumn(column))}</ul>`}
        ${line === undefined ? nothing : html`<h3>The line</h3><code>${textOf(line, this.script.source)}</code>`}
        ${line !== undefined && seemsSecret(this.#address?.url ?? "") ? html`<p>The address seems to hold a key or a password, which a link would carry. ${advice.address}</p>` : nothing}
        ${line !== undefined && greetsWithSecret(this.#address?.options.send) ? html`<p>The first message seems to hold a key or a password, which a link would carry. In the script, put ${advice.secret} in its place.</p>` : nothing}
        ${line === undefined ? nothing : html`<p>This keeps the latest messages' rows. For an order book or the state of devices, put ${advice.keys}.</p>`}
        <footer>
          <button @click=${() => this.#dialog.close()}>Close</button>
          <button class="primary" ?disabled=${line === undefined} @click=${() => this.#insert(line)}>Insert line</button>
        </footer>`,
      this.#dialog,
    );
  }

  #statusText(columnCount: number): string {
    const { length } = this.#messages;
    if (this.#address === undefined)
      return "A WebSocket, an MQTT broker's WebSocket, server-sent events, or a stream of JSON Lines or CSV.";
    if (length === 0)
      return this.#problem === ""
        ? `Waiting for a message.${this.#address.maker === "webSocketTable" ? " Many servers send none until they are asked." : ""}`
        : "";
    return `${length < MOST_MESSAGES ? "" : "The first "}${counted(length, "message")}${columnCount === 0 ? ", with no JSON to make columns of" : ""}.`;
  }

  #renderForm(): TemplateResult {
    const field = (label: string, name: string, hint: string, type: string = "text"): TemplateResult =>
      html`<label class="field"><span>${label}</span><input name=${name} type=${type} placeholder=${hint} ?required=${name === "url" || name === "topic"} autocomplete="off" spellcheck="false"></label>`;
    const follow = ({ currentTarget }: Event): void => {
      const form = new FormData(currentTarget as HTMLFormElement);
      [this.#isSocket, this.#isMqtt] = [/^\s*wss?:/i.test(String(form.get("url"))), form.has("isMqtt")];
      this.#draw();
    };
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      this.#listen(addressOf(new FormData(event.target as HTMLFormElement)));
    };
    return html`<form @input=${follow} @submit=${submit}>
      ${field("URL", "url", "wss://… or https://…")}
      ${this.#isSocket ? html`<label><input type="checkbox" name="isMqtt">It is an MQTT broker</label>` : nothing}
      ${this.#isSocket && !this.#isMqtt ? field("Send first", "send", 'Optional, such as {"subscribe": "trades"}') : nothing}
      ${this.#isSocket && this.#isMqtt ? [field("Topic", "topic", "plant/+/temp, or # for all"), field("User", "username", "Optional"), field("Password", "password", "Optional. It stays out of the script.", "password")] : nothing}
      <button>Connect</button>
    </form>`;
  }

  #renderPaths(paths: readonly Path[], current: Path): TemplateResult {
    const choose = ({ target }: Event): void => {
      this.#rowPath = JSON.parse((target as HTMLSelectElement).value);
      this.#types.clear();
      this.#draw();
    };
    const option = (path: Path): TemplateResult =>
      html`<option value=${JSON.stringify(path)} .selected=${JSON.stringify(path) === JSON.stringify(current)}>${path.join(".") || "the message itself"}</option>`;
    return html`<label class="field"><span>Rows are in</span><select @change=${choose}>${paths.map(option)}</select></label>`;
  }

  #renderColumn({ name, type, example, isOfMessage }: ProposedColumn): TemplateResult {
    const chosen = this.#types.get(name);
    const choose = (choice: string | null): void => {
      this.#types.set(name, choice);
      this.#draw();
    };
    return html`<li>
      <label><input type="checkbox" .checked=${chosen !== null} @change=${() => choose(chosen === null ? type : null)}>${name}</label>
      <small>${clip(example, 30)}${isOfMessage ? " (of the message)" : ""}</small>
      <select aria-label="Type of ${name}" ?disabled=${chosen === null} @change=${({ target }: Event) => choose((target as HTMLSelectElement).value)}>
        ${TYPES.map((each) => html`<option .selected=${each === (chosen ?? type)}>${each}</option>`)}
      </select>
    </li>`;
  }

  #listen(address: FeedAddress): void {
    this.#stop?.();
    [this.#address, this.#messages, this.#problem, this.#rowPath] = [address, [], "", undefined];
    this.#types.clear();
    this.#stop = listenTo(address, {
      onMessage: (message) => {
        this.#messages.push(message);
        this.#draw();
      },
      onProblem: (text) => {
        // Only the server's answer tells events from lines.
        if (address.maker === "eventSourceTable" && text.includes("in place of text/event-stream"))
          return this.#listen({ ...address, maker: "streamTable" });
        if (this.#messages.length > 0 && text.includes("has closed")) return;
        this.#problem = text.startsWith("eventSourceTable needs a URL")
          ? "The URL must start with wss://, ws://, https:// or http://."
          : text;
        this.#draw();
      },
    });
    this.#draw();
  }

  #insert(line: Snippet | undefined): void {
    this.#dialog.close();
    this.page.dispatchEvent(new CustomEvent("insert-script", { detail: line }));
  }
}

/** The page gets an "insert-script" event with the statement. */
export async function openFeedDialog(page: Element, script: OpenScript): Promise<void> {
  new FeedDialog(page, script, await writerFor(script.language)).open();
}
