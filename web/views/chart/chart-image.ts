// A chart as a PNG: its canvas, with the text, swatches and shapes around it painted where the page has them.

const MARGIN: number = 10;
const LEFT_OUT: string = ".tools, .tooltip, .crosshair, .ring, .cell, [role=alert], [aria-pressed=false]";

function paintText(context: CanvasRenderingContext2D, node: Text, style: CSSStyleDeclaration): void {
  const range = new Range();
  range.selectNodeContents(node);
  const [box] = range.getClientRects();
  if (box === undefined) return;
  context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  context.fillStyle = node.parentElement instanceof SVGElement ? style.fill : style.color;
  context.textBaseline = "middle";
  context.fillText(node.data.trim(), box.left, box.top + box.height / 2 + 1, box.width + 1);
}

function paintShape(context: CanvasRenderingContext2D, element: Element, style: CSSStyleDeclaration): void {
  const { left, top, width, height } = element.getBoundingClientRect();
  if (element instanceof HTMLCanvasElement) {
    context.drawImage(element, left, top, width, height);
    return;
  }
  const path = new Path2D();
  if (element instanceof SVGPathElement)
    path.addPath(new Path2D(element.getAttribute("d") ?? ""), element.getScreenCTM() ?? undefined);
  else
    path.roundRect(
      left,
      top,
      width,
      height,
      Math.min(Number.parseFloat(style.borderTopLeftRadius) || 0, width / 2, height / 2),
    );
  const isShape = element instanceof SVGGeometryElement;
  context.fillStyle = isShape ? style.fill : style.backgroundColor;
  context.fill(path);
  if (isShape && style.stroke !== "none") {
    context.strokeStyle = style.stroke;
    context.stroke(path);
  }
}

function paint(context: CanvasRenderingContext2D, element: Element): void {
  if (element.matches(LEFT_OUT)) return;
  const style = getComputedStyle(element);
  context.globalAlpha = Number(style.opacity);
  paintShape(context, element, style);
  for (const child of element.childNodes) {
    if (child instanceof Element) paint(context, child);
    else if (child instanceof Text && child.data.trim() !== "") paintText(context, child, style);
  }
}

export function imageOf(chart: HTMLElement): Promise<Blob> {
  const { left, top, width, height } = chart.getBoundingClientRect();
  const canvas = document.createElement("canvas");
  canvas.width = Math.round(devicePixelRatio * (width + 2 * MARGIN));
  canvas.height = Math.round(devicePixelRatio * (height + 2 * MARGIN));
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = getComputedStyle(chart).getPropertyValue("--surface");
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.translate(MARGIN - left, MARGIN - top);
  context.imageSmoothingEnabled = false;
  paint(context, chart);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the image.")))),
  );
}
