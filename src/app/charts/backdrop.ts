import type { Chart, Plugin } from "chart.js";

/** Keeps a copy of a chart's axes, so that what lies on them can be drawn again at a small share of their cost. */
export function backdrop(drawOver: (chart: Chart) => void): Plugin & { redraw(chart: Chart): void } {
  const copy = document.createElement("canvas").getContext("2d")!;
  return {
    id: "backdrop",
    afterDraw(chart) {
      const { width, height } = chart.canvas;
      if (width === 0 || height === 0) return;
      Object.assign(copy.canvas, { width, height });
      copy.drawImage(chart.canvas, 0, 0);
      drawOver(chart);
    },
    redraw(chart) {
      const { ctx, canvas } = chart;
      if (canvas.width !== copy.canvas.width || canvas.height !== copy.canvas.height) return chart.draw();
      ctx.save();
      ctx.resetTransform();
      ctx.globalCompositeOperation = "copy";
      ctx.drawImage(copy.canvas, 0, 0);
      ctx.restore();
      drawOver(chart);
    },
  };
}
