/** A chart as a picture that stands on its own: title, legend and case, with the case file in its metadata. */
import type { CaseFile } from "../../case/case.js";
import { writeCaseFile } from "../../io/case-file.js";
import { withPngText } from "../../io/png.js";
import { theme } from "../state/theme.svelte.js";
import { sharpDensity, whileSharp } from "./density.svelte.js";
import { DASHES, type TraceStyle } from "./series.js";

const MARGIN = 16;
const LINE = 20;
const SWATCH = 22;
const CAPTION_LINES = 4;

interface Picture {
  /** Every canvas within it is drawn where it lies. */
  readonly plot: HTMLElement;
  readonly title: string;
  readonly legend: readonly TraceStyle[];
  readonly file: CaseFile;
}

/** Lays items of the given widths out in rows. */
function flow(widths: number[], room: number): { x: number; row: number }[] {
  let [x, row] = [0, 0];
  return widths.map((width) => {
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    x += width;
    return { x: x - width, row };
  });
}

function drawSwatch(context: CanvasRenderingContext2D, { colour, stroke = "solid" }: TraceStyle, x: number, y: number) {
  context.strokeStyle = context.fillStyle = theme.token(colour);
  context.lineWidth = 2;
  context.setLineDash(DASHES[stroke]);
  context.beginPath();
  if (stroke !== "points") context.stroke(new Path2D(`M${x} ${y}h${SWATCH - 5}`));
  if (stroke === "points" || stroke === "marked") context.arc(x + (SWATCH - 5) / 2, y, 3, 0, 2 * Math.PI);
  context.fill();
}

export async function chartPng({ plot, title, legend, file }: Picture): Promise<Blob> {
  const bounds = plot.getBoundingClientRect();
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d")!;
  const font = (style: string) => void (context.font = `${style} ${theme.token("font")}`);
  const write = (text: string, colour: string, x: number, y: number) => {
    context.fillStyle = theme.token(colour);
    context.fillText(text, x, y, bounds.width);
  };

  font("12px");
  const widthOf = (text: string) => context.measureText(text).width;
  const keys = flow(
    legend.map(({ label }) => SWATCH + widthOf(label) + MARGIN),
    bounds.width,
  );
  const words = `Flangewave: ${JSON.stringify(file, null, 1).slice(0, 2000).replaceAll('"', "")}`.split(/\s+/);
  const places = flow(
    words.map((word) => widthOf(`${word} `)),
    bounds.width,
  ).filter(({ row }) => row < CAPTION_LINES);
  if (places.length < words.length) words[places.length - 1] = "…";
  const rowsOf = (placed: { row: number }[]) => (placed.at(-1)?.row ?? -1) + 1;
  const plotTop = LINE * (1 + rowsOf(keys));
  const captionTop = plotTop + bounds.height + LINE;

  const scale = sharpDensity();
  canvas.width = scale * (bounds.width + 2 * MARGIN);
  canvas.height = scale * (captionTop + LINE * (rowsOf(places) - 1) + 2 * MARGIN);
  context.fillStyle = theme.token("surface");
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(scale, 0, 0, scale, scale * MARGIN, scale * MARGIN);
  context.textBaseline = "middle";

  font("600 14px");
  write(title, "ink", 0, 4);
  font("12px");
  keys.forEach(({ x, row }, index) => {
    drawSwatch(context, legend[index], x, LINE * (row + 1) + 4);
    write(legend[index].label, "ink", x + SWATCH, LINE * (row + 1) + 4);
  });
  whileSharp(() => {
    for (const layer of plot.querySelectorAll("canvas")) {
      const { x, y, width, height } = layer.getBoundingClientRect();
      if (width && height) context.drawImage(layer, x - bounds.x, plotTop + y - bounds.y, width, height);
    }
  });
  places.forEach(({ x, row }, index) => write(words[index], "muted", x, captionTop + LINE * row));

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error("The browser could not encode the picture.");
  const png = withPngText(new Uint8Array(await blob.arrayBuffer()), "Flangewave case", writeCaseFile(file));
  return new Blob([png as Uint8Array<ArrayBuffer>], { type: "image/png" });
}
