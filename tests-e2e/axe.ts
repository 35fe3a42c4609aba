import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** Every rule in the light theme, and in the dark one those about colour, which is all that a theme changes. */
export async function expectAccessible(page: Page, place: string): Promise<void> {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    // A colour that is still fading to the new theme's is not one to judge.
    await page.waitForFunction(() => document.getAnimations().every((running) => !(running instanceof CSSTransition)));
    // The site has no frames, and this mode saves opening a second page.
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    const { violations } = await (colorScheme === "dark"
      ? axe.withRules(["color-contrast", "link-in-text-block"])
      : axe
    ).analyze();
    const grave = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
    expect.soft(grave, `${place}, ${colorScheme}`).toEqual([]);
  }
}
