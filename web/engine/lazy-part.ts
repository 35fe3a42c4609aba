// Code that a first visit does without, though a script calls it with no `await`. A library runtime loads every part as
// it starts. In the page, a script waits for those that its text names.

const parts = new Set<LazyPart<unknown>>();

export class LazyPart<Module> {
  private module: Module | undefined;

  /** `names` finds a sign of it in a script. It may find too much, and with null finds nothing. */
  constructor(
    private readonly subject: string,
    readonly names: RegExp | null,
    private readonly importModule: () => Promise<Module>,
  ) {
    parts.add(this);
  }

  get isLoaded(): boolean {
    return this.module !== undefined;
  }

  get loaded(): Module {
    if (this.module !== undefined) return this.module;
    throw new Error(
      `The code for ${this.subject} loads when a script names it. Write the name out, even in a comment.`,
    );
  }

  async load(): Promise<Module> {
    this.module ??= await this.importModule();
    return this.module;
  }
}

/** Gives no promise if there is nothing to wait for. */
export function loadPartsNamedIn(text: string): Promise<unknown> | undefined {
  const wanted = [...parts].filter((part) => !part.isLoaded && part.names?.test(text));
  return wanted.length === 0 ? undefined : Promise.all(wanted.map((part) => part.load()));
}

export async function loadAllParts(): Promise<void> {
  await Promise.all(Array.from(parts, (part) => part.load()));
}
