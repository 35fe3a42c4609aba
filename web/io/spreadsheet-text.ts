/** Text that a spreadsheet will not run as a formula. The kernel in assembly/csv/write.ts follows the same rule. */
export function spreadsheetText(text: string): string {
  return /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}
