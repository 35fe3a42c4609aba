let readContent: <Content>(value: Opaque<string, Content>) => Content;

/** A value that a script only passes on. What it holds is no part of the API, so no member leads to it. */
export abstract class Opaque<Kind extends string, Content> {
  readonly #kind: Kind;
  readonly #content: Content;

  static {
    readContent = (value) => value.#content;
  }

  /** @internal */
  constructor(kind: Kind, content: Content) {
    this.#kind = kind;
    this.#content = content;
  }

  /** Tells the kinds apart in types and in messages, and keeps one from passing for an empty object of options. */
  get [Symbol.toStringTag](): Kind {
    return this.#kind;
  }
}

export function contentOf<Content>(value: Opaque<string, Content>): Content {
  return readContent(value);
}
