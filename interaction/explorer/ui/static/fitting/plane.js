// Lays out a chart with one pair of axes.

import { GAP, LEAST_NAME, LINE, shrunk, widthOf, wrapped, wrapTitle } from "./text.js";
import { abbreviated, dropOverhanging, endsOf, measure, ticks } from "./ticks.js";
import { fitBeside, fitCells } from "./values.js";

/** @import { Figure, Held, Part } from "../fitting.js" */

const NARROW = 480; // below this, a colour bar goes under the chart
const LEAST_PLOT = 90;

/** @param {Part} part */
function swapped(part) {
  const other = (/** @type {string} */ letter) => (letter === "x" ? "y" : "x");
  const entries = Object.entries(part).map(([key, value]) => [key.replace(/^[xy]|(?<=^error_)[xy]/, other), value]);
  return Object.fromEntries(entries);
}

/** Columns become rows, where names have room. @param {Figure} figure @returns {Figure} */
function turned({ data, layout }) {
  const flipped = (/** @type {any[][]} */ rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
  const traces = data.map((trace) => {
    if (trace.type === "bar") return { ...swapped(trace), orientation: "h" };
    const [z, text, hovertext] = [trace.z, trace.text, trace.hovertext].map(flipped);
    return { ...trace, z, text, hovertext, meta: { shorter: trace.meta?.shorter.map(flipped) ?? [] } };
  });
  /** @type {Part} */
  const own = swapped(layout);
  own.yaxis.range.reverse();
  own.yaxis.ticktext = own.yaxis.ticktext.map((/** @type {string} */ name) => name.replaceAll("<br>", " "));
  if (own.xaxis.ticktext) own.xaxis.range.reverse();
  own.shapes = own.shapes?.map(swapped);
  own.annotations = own.annotations?.map((/** @type {Part} */ note) => ({ ...swapped(note), xanchor: "left", textangle: 0 }));
  return { data: traces, layout: own };
}

/** Wraps the legend's names. Gives its height, following Plotly's rule for columns.
 * @param {Figure} figure @param {number} room */
function legendHeight({ data, layout }, room) {
  const named = data.filter((trace) => layout.showlegend && trace.name && trace.showlegend !== false);
  if (!named.length) return 0;
  const [size, symbol] = [layout.font.size, 46];
  const block = wrapped(named.map(({ name }) => name), size, room - symbol - GAP);
  named.forEach((trace, i) => (trace.name = block.texts[i]));
  const inOneRow = block.texts.reduce((sum, name) => sum + wrapped([name], size, Infinity).width + symbol, 0) < room;
  const rows = inOneRow ? 1 : Math.ceil(named.length / Math.max(1, Math.floor(room / (block.width + symbol))));
  return rows * (Math.max(block.height, 16) + 3) + 12;
}

/** @param {Figure} given @param {number} top The height of the title. @param {Held} held @returns {Figure} */
export function fitPlane(given, top, held, mayTurn = true) {
  const figure = structuredClone(given);
  const { data, layout } = figure;
  const { xaxis: x, yaxis: y, width, font: { size } } = layout;
  const titleSize = Math.round(1.2 * size);
  const isGrid = data[0]?.type === "heatmap";
  const scale = layout.coloraxis?.showscale === false ? undefined : layout.coloraxis?.colorbar;
  const scaleEnds = [layout.coloraxis?.cmin, layout.coloraxis?.cmax];
  let [right, foot] = [12, 0];
  if (scale && width < NARROW) {
    Object.assign(scale, ticks(scaleEnds, 0.8 * width, size, true));
    foot = 28 + LINE * size + wrapTitle(scale.title, size, width - 2 * GAP);
  } else if (scale) {
    Object.assign(scale, ticks(scaleEnds, layout.height / 2, size, false));
    scale.ticktext = scale.ticktext?.map(abbreviated);
    right = 34 + wrapped(scale.ticktext ?? [], size, Infinity).width + wrapTitle(scale.title, size, layout.height - 120);
  }
  const legend = legendHeight(figure, width - 40);
  const roughHeight = Math.max(LEAST_PLOT, layout.height - top - foot - legend - 3 * size);

  const names = y.ticktext;
  const rowRoom = (isGrid && mayTurn ? 0.23 : 0.42) * width;
  const rowsIn = (/** @type {number} */ height) => shrunk(names, y.tickfont.size, rowRoom, height / names.length - 1);
  const sideTitle = wrapTitle(y.title, titleSize, roughHeight);
  const side = y.visible === false ? 0 : names ? rowsIn(roughHeight).width : measure(y, data, "y", roughHeight, size);
  const left = held.left = Math.max(held.left ?? 0, Math.ceil(side + 14 + (sideTitle && sideTitle + 10)));

  if (!x.ticktext) right = Math.max(right, 20);
  const across = width - left - right;
  const beside = fitBeside(figure, across, roughHeight, held);

  let depth = LINE * size;
  if (x.ticktext) {
    const column = across / Math.abs(x.range[1] - x.range[0]);
    let block = shrunk(x.ticktext, x.tickfont.size, column - GAP, layout.height / 4);
    const marksTouch = layout.annotations?.length && data[0].type === "bar" && (0.8 * column) / data.length < LINE * LEAST_NAME;
    const crowded = !block.whole || block.height > layout.height / 4;
    const bars = data.every(({ type }) => type === "bar");
    const oblong = isGrid && names && String(names) !== String(x.ticktext) && x.ticktext.length > names.length;
    if (mayTurn && (crowded || marksTouch) && (bars || oblong)) return fitPlane(turned(given), top, held.turned ??= {}, false);
    x.tickangle = block.whole ? 0 : -90;
    if (!block.whole) {
      block = shrunk(x.ticktext, x.tickfont.size, 0.22 * layout.height, column);
      if (block.height > column + 2) block = wrapped(x.ticktext, Math.min(block.size, Math.floor(column / 1.2)), Infinity);
    }
    Object.assign(x, { ticktext: block.texts, tickfont: { size: block.size } });
    depth = x.tickangle ? block.width : block.height;
  }

  const under = wrapTitle(x.title, titleSize, Math.min(across + 2 * Math.min(left, right), width) - 2 * GAP);
  const axisFoot = Math.ceil(depth + 12 + (under && under + 10));
  let height = Math.max(LEAST_PLOT, beside, layout.height - top - axisFoot - foot - legend);
  if (!x.ticktext) {
    measure(x, data, "x", across, size);
    dropOverhanging(x, endsOf(x, data, "x"), left, across, width, size);
  }
  if (names) {
    const block = shrunk(names, rowsIn(roughHeight).size, side + 0.01, height / names.length - 1);
    const bar = layout.annotations?.length ? LINE * LEAST_NAME : 7;
    const group = !isGrid && !mayTurn ? (data.length * bar) / 0.8 : 0;
    height = Math.max(height, names.length * Math.max(block.height + (block.height > 2 * block.size ? 4 : 0), group));
    Object.assign(y, { ticktext: block.texts, tickfont: { size: block.size } });
  }
  height = Math.ceil(Math.max(height, fitCells(data, across, height, held)));

  for (const note of layout.annotations ?? []) {
    if (note.yref !== "paper" || !x.range) continue;
    const at = left + (across * (note.x - x.range[0])) / (x.range[1] - x.range[0]);
    const half = widthOf(note.text, size) / 2 + GAP;
    note.xshift = Math.min(Math.max(at, half), width - half) - at;
  }
  const below = (/** @type {number} */ pixels) => ({ yref: "paper", y: -pixels / height, yanchor: "top" });
  layout.legend = { ...layout.legend, ...below(axisFoot + foot), xref: "paper", x: (2 - left) / across, xanchor: "left", maxheight: 2000 };
  if (scale && foot) {
    const place = { x: (width / 2 - left) / across, xanchor: "center", lenmode: "pixels", len: 0.8 * width, ypad: 2 };
    Object.assign(scale, below(axisFoot), place, { orientation: "h", title: { ...scale.title, side: "bottom" } });
  } else if (scale) Object.assign(scale, { x: 1, xpad: 10 });
  const bottom = Math.ceil(axisFoot + foot + legend);
  layout.margin = { l: left, r: right, t: top, b: bottom, autoexpand: false };
  layout.height = Math.max(layout.height, Math.floor(top + height + bottom) - 1);
  x.automargin = y.automargin = false;
  return figure;
}
