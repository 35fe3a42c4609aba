// On a first visit the network belongs to the welcome grid. Heavy downloads wait here until it has ticked.

let firstTick: Promise<void> | undefined;

/** Resolves once the script that ran as the page loaded has ticked, or is unlikely to. With no such script, at once. */
export async function afterFirstTick(): Promise<void> {
  await firstTick;
}

/** Only the tab's first call counts. */
export function expectFirstTick(watch: () => Promise<void>): void {
  firstTick ??= watch();
}
