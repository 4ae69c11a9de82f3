// Lays a figure out for a size, so that no label is cut or touches another.
// Names wrap, numbers lose digits, type shrinks, the chart turns on its side, and as a last resort it grows taller.

import { fitPanels } from "./fitting/panels.js";
import { fitPlane } from "./fitting/plane.js";
import { GAP, LINE, shrunk, useFont } from "./fitting/text.js";

/** @typedef {Record<string, any>} Part A trace, an axis or any other part of a Plotly figure. */
/** @typedef {{data: Part[], layout: Part}} Figure */
/** @typedef {{choice?: number, top?: number, range?: number[], left?: number, turned?: Held}} Held What earlier frames of a drag chose. */

/** Plotly leaves parts of the old drawing behind when this changes, so the plot must then be purged. @param {Figure} figure */
export function arrangementOf({ data, layout }) {
  return `${data[0]?.orientation} ${layout.coloraxis?.colorbar?.orientation} ${!layout.yaxis2}`;
}

/** The figure to draw at this size, which may be taller than asked for. `figure` is left as it is.
 * Passing the same `held` for each frame of a drag keeps labels from going back and forth between two forms.
 * @param {Figure} figure @param {number} width @param {number} height @param {Held} held @returns {Figure} */
export function fitted(figure, width, height = figure.layout.height, held = {}) {
  const own = structuredClone(figure);
  const { layout } = own;
  Object.assign(layout, { width, height });
  useFont(layout.font.family);
  const size = layout.title.font.size;
  const title = shrunk([layout.title.text], size, (width - GAP) / 1.06, 2 * size * LINE, 14); // it is bold
  Object.assign(layout.title, { text: title.texts[0], font: { ...layout.title.font, size: title.size } });
  // Plotly hangs a title of several lines from its first baseline.
  if (title.texts[0].includes("<br>")) layout.title.pad.t += 0.7 * title.size;
  const top = Math.ceil(layout.margin.t + Math.max(0, title.height - size * LINE));
  return layout.scene || layout.xaxis2 ? fitPanels(own, top) : fitPlane(own, top, held);
}
