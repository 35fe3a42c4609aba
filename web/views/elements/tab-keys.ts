/** The keydown listener of a tab list: the arrows, Home and End choose a tab. */
export function onTabKey(event: KeyboardEvent): void {
  const tabs = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>("[role=tab]")];
  const current = tabs.findIndex((tab) => tab.ariaSelected === "true");
  const targets: Readonly<Record<string, number>> = {
    ArrowLeft: current - 1,
    ArrowRight: (current + 1) % tabs.length,
    Home: 0,
    End: -1,
  };
  const target = targets[event.key];
  if (target !== undefined) {
    event.preventDefault();
    tabs.at(target)?.focus();
    tabs.at(target)?.click();
  }
}
