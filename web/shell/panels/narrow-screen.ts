/** Where the workbench is one column, and its panels are tabs. workbench-page.css has the same width. */
export const NARROW_SCREEN: MediaQueryList = matchMedia("(width < 820px)");
