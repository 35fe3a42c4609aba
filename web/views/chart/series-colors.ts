// The colours of series, by number. Ten are chosen. Each further one is the farthest from all before it, in both themes.

const LIGHT_COLORS: readonly number[] = [
  0x0d8f7b, 0xd9730d, 0x3b6fd4, 0xc4408f, 0x7d55c7, 0x6f9414, 0xcc3d3d, 0x1c9bc4, 0x96672f, 0x66748a,
];
const DARK_COLORS: readonly number[] = [
  0x3dd0b4, 0xf5a54a, 0x74a3ff, 0xf07fc0, 0xb596f5, 0xaccf55, 0xff8585, 0x5ccdf0, 0xd1a877, 0xa3b0c2,
];
const CHANNELS: readonly number[] = Array.from({ length: 18 }, (_, step) => step * 14);
/** Lighter would have less than 3:1 against the light theme. Darker would look like text. */
const LUMINANCES = { least: 0.045, most: 0.27 } as const;
/** The share of white that a colour gets in the dark theme. */
const TINT: number = 0.33;
/** A chart may have only a few neighbouring colours, so each avoids the hues of those just before it. */
const RECENT: number = 3;
const LEAST_TURN: number = Math.PI / 4;

type Triple = readonly [number, number, number];

interface Candidate {
  readonly light: number;
  readonly dark: number;
  readonly labs: readonly [light: Triple, dark: Triple];
  readonly hue: number;
  /** From the nearest that is taken. */
  distance: number;
}

function linearOf(color: number): Triple {
  const linear = (shift: number): number => {
    const share = ((color >> shift) & 0xff) / 0xff;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  };
  return [linear(16), linear(8), linear(0)];
}

/** In Oklab, distances are close to what the eye sees. */
function oklabOf(color: number): Triple {
  const [red, green, blue] = linearOf(color);
  const long = Math.cbrt(0.4122 * red + 0.5363 * green + 0.0514 * blue);
  const medium = Math.cbrt(0.2119 * red + 0.6807 * green + 0.1074 * blue);
  const short = Math.cbrt(0.0883 * red + 0.2817 * green + 0.63 * blue);
  return [
    0.2105 * long + 0.7936 * medium - 0.0041 * short,
    1.978 * long - 2.4286 * medium + 0.4506 * short,
    0.0259 * long + 0.7828 * medium - 0.8087 * short,
  ];
}

function candidateOf(light: number, dark: number): Candidate {
  const lab = oklabOf(light);
  return {
    light,
    dark,
    labs: [lab, oklabOf(dark)],
    hue: Math.atan2(lab[2], lab[1]),
    distance: Number.POSITIVE_INFINITY,
  };
}

function allCandidates(): Candidate[] {
  const pack = (channels: readonly number[], tint: number): number =>
    channels.reduce((color, channel) => (color << 8) | Math.round(channel + (0xff - channel) * tint), 0);
  return CHANNELS.flatMap((red) => CHANNELS.flatMap((green) => CHANNELS.map((blue) => [red, green, blue])))
    .filter((channels) => {
      const [red, green, blue] = linearOf(pack(channels, 0));
      const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
      return luminance >= LUMINANCES.least && luminance <= LUMINANCES.most;
    })
    .map((channels) => candidateOf(pack(channels, 0), pack(channels, TINT)));
}

const taken: Candidate[] = LIGHT_COLORS.map((light, index) => candidateOf(light, DARK_COLORS[index] as number));
let candidates: Candidate[] | undefined;
/** How many of the taken the candidates have been measured against. */
let measured: number = 0;

function takeFarthest(): void {
  const gap = (a: Triple, b: Triple): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
  candidates ??= allCandidates();
  for (const { labs } of taken.slice(measured)) {
    for (const other of candidates) {
      other.distance = Math.min(other.distance, gap(labs[0], other.labs[0]), gap(labs[1], other.labs[1]));
    }
  }
  measured = taken.length;
  const recent = taken.slice(-RECENT);
  const scores = candidates.map(({ hue, distance }) =>
    recent.some((other) => Math.cos(hue - other.hue) > Math.cos(LEAST_TURN)) ? distance / 100 : distance,
  );
  taken.push(candidates[scores.indexOf(Math.max(...scores))] as Candidate);
}

/** The first this many colours all differ. */
export const DISTINCT_COLORS: number = 2_000;

/** As 0xRRGGBB. */
export function seriesColor(slot: number, isDark: boolean): number {
  while (taken.length <= slot) takeFarthest();
  return (taken[slot] as Candidate)[isDark ? "dark" : "light"];
}
