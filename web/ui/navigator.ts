import { type AppUrl, formatAppUrl, parseAppUrl } from "./app-url.ts";
import { LONGEST_URL } from "./route-matcher.ts";

/** Where the page is. `url` is the app's own part, and `prefix` the page's route before it. */
export interface PageLocation {
  readonly url: string;
  readonly prefix: string;
  readonly scheme: string;
  readonly netloc: string;
}

/** The one URL that all of a runtime's components share. */
export class Navigator {
  location: PageLocation = { url: "/", prefix: "", scheme: "", netloc: "" };
  /** Tells the page, if there is one, to go somewhere. */
  onNavigate: ((url: string, replace: boolean) => void) | undefined;
  /** The URLs that the page was sent to and has not reported yet. */
  private expected: string[] = [];

  constructor(private readonly onChange: () => void) {}

  get url(): AppUrl {
    return parseAppUrl(this.location.url);
  }

  /** It takes effect here at once, so that two changes in one handler add up. */
  navigate(destination: AppUrl, replace: boolean): void {
    const url = formatAppUrl(destination);
    if (url.length > LONGEST_URL)
      throw new RangeError(`A URL can have ${LONGEST_URL} characters at most, but this has ${url.length}.`);
    if (url === this.location.url) return;
    if (this.onNavigate !== undefined) this.expected.push(url);
    this.onNavigate?.(url, replace);
    this.move({ ...this.location, url });
  }

  /** Moves to where the page is about to report that it has gone by itself. */
  anticipate(url: string): void {
    if (url === this.location.url) return;
    this.expected.push(url);
    this.move({ ...this.location, url });
  }

  /** Hears where the page is. A report that a later `navigate` has overtaken is passed over. */
  follow(location: PageLocation): void {
    const url = formatAppUrl(parseAppUrl(location.url));
    const index = this.expected.indexOf(url);
    this.expected = index < 0 ? [] : this.expected.slice(index + 1);
    if (this.expected.length === 0) this.move({ ...location, url });
  }

  private move(location: PageLocation): void {
    if (Object.entries(location).every(([part, value]) => this.location[part as keyof PageLocation] === value)) return;
    this.location = location;
    this.onChange();
  }
}
