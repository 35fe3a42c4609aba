/** The hue is in degrees, and the rest go from 0 to 1. Unlike hex, it keeps the hue of a grey while that is edited. */
export interface Hsv {
  readonly hue: number;
  readonly saturation: number;
  readonly brightness: number;
  readonly alpha: number;
}

/** "#RRGGBB", with two more digits unless it is opaque. The channels go from 0 to 255. */
export function hexOfChannels(channels: readonly number[]): string {
  const digits = channels.map((channel) => Math.round(channel).toString(16).padStart(2, "0"));
  return `#${digits.join("")}`.toUpperCase().replace(/(?<=^.{7})FF$/, "");
}

export function hexOf({ hue, saturation, brightness, alpha }: Hsv): string {
  const channel = (offset: number): number => {
    const sector = (offset + hue / 60) % 6;
    return brightness * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return hexOfChannels([channel(5), channel(3), channel(1), alpha].map((share) => share * 255));
}

export function hsvOf(hex: string): Hsv {
  const [red = 0, green = 0, blue = 0, alpha = 1] = (hex.match(/\w\w/g) ?? []).map(
    (digits) => Number.parseInt(digits, 16) / 255,
  );
  const brightness = Math.max(red, green, blue);
  const chroma = brightness - Math.min(red, green, blue);
  if (chroma === 0) {
    return { hue: 0, saturation: 0, brightness, alpha };
  }
  const sectors = [(green - blue) / chroma + 6, (blue - red) / chroma + 2, (red - green) / chroma + 4];
  const sector = sectors[[red, green, blue].indexOf(brightness)] ?? 0;
  return { hue: (sector % 6) * 60, saturation: chroma / brightness, brightness, alpha };
}
