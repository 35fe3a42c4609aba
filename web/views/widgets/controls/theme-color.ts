const THEME_COLORS: ReadonlyMap<string, string> = new Map([
  ["accent", "var(--accent)"],
  ["positive", "var(--spectrum-positive-visual-color)"],
  ["negative", "var(--danger)"],
  ["notice", "var(--warning)"],
  ["info", "var(--spectrum-informative-visual-color)"],
  ["muted", "var(--text-muted)"],
  ["border", "var(--border)"],
  ["surface", "var(--surface-raised)"],
]);

const SPECTRUM_COLOR: RegExp =
  /^(gray|red|orange|yellow|chartreuse|celery|green|seafoam|cyan|blue|indigo|purple|fuchsia|magenta)-\d{2,4}$/;

/** The CSS of a colour that follows the theme, if this is the name of one. */
export function themeColorOf(name: string): string | undefined {
  return SPECTRUM_COLOR.test(name) ? `var(--spectrum-${name})` : THEME_COLORS.get(name);
}
