/** Prints a Markdown table a row at a time, so that a long run shows its progress. */
export class Report {
  constructor(private readonly widths: Readonly<Record<string, number>>) {
    console.log();
    this.row(...Object.keys(widths));
    this.row(...Object.values(widths).map((width) => "-".repeat(width)));
  }

  row(...cells: string[]): void {
    const padded = Object.values(this.widths).map((width, index) => (cells[index] ?? "").padEnd(width));
    console.log(`| ${padded.join(" | ")} |`);
  }
}

/** Three digits, or the whole part if that is longer. */
export function figure(value: number | undefined): string {
  if (value === undefined) return "";
  return value >= 100 ? Math.round(value).toLocaleString("en-US") : value.toPrecision(value < 1 ? 2 : 3);
}

export function verdict(isMet: boolean): string {
  return isMet ? "met" : "missed";
}
