import { hexOfChannels } from "./hsv.ts";

const BRUSH: CanvasRenderingContext2D | null = document.createElement("canvas").getContext("2d");

/** The hex of a CSS name, hex, `rgb()` or `hsl()`, or undefined. A canvas spells each as hex or as `rgba()`. */
export function readColor(text: string): string | undefined {
  if (BRUSH === null || !/^(#?\w{1,30}|(rgb|hsl)a?\([\w\s.,%/-]{1,60}\))$/.test(text)) {
    return undefined;
  }
  // It keeps its colour when it cannot read the new one.
  const [spelled = "", again] = ["#000", "#fff"].map((before) => {
    BRUSH.fillStyle = before;
    BRUSH.fillStyle = text;
    return String(BRUSH.fillStyle);
  });
  if (spelled !== again) {
    return undefined;
  }
  if (spelled.startsWith("#")) {
    return spelled.toUpperCase();
  }
  return hexOfChannels((spelled.match(/[\d.]+/g) ?? []).map((part, index) => Number(part) * (index === 3 ? 255 : 1)));
}
