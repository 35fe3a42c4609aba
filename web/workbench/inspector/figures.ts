// Numbers, as the status bar and the inspector write them.

const WHOLE: Intl.NumberFormat = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const ROUGH: Intl.NumberFormat = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** Whole from ten on. */
export function amountText(amount: number): string {
  return (amount < 10 ? ROUGH : WHOLE).format(amount);
}

export function millisText(millis: number): string {
  return millis < 0.01 ? "<0.01 ms" : `${millis < 10 ? millis.toFixed(2) : WHOLE.format(millis)} ms`;
}

export function bytesText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${amountText(bytes / 1000 ** power)} ${["B", "kB", "MB", "GB"][power]}`;
}
