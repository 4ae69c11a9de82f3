// The SVG marks that Plotly would draw for a flat figure's data, worked out in a fraction of its time.
// It knows only the options that our figures use. tests/explorer/browser/test_repainting.py compares the two.

import { LINE } from "./fitting/text.js";
import { contourPixels, inkFor, unpacked } from "./pixels.js";

/** @typedef {Record<string, any>} Part A trace, an axis or any other part of a Plotly figure. */
/** @typedef {{tag: string, attributes: Record<string, string | number>, text?: string, pixels?: ImageData, free?: boolean}} Mark
 * A free mark may reach out of the plot's area. */
/** @typedef {{at: (value: number) => number, start: number, length: number, range: number[]}} Scale */
/** @typedef {{x: Scale, y: Scale, layout: Part, colourOf: (value: number) => number[], fill?: string, symbol?: string}} Setting
 * What a trace takes from Plotly's last drawing. */

const BAR_SHARE = 0.8;
const TEXT_GAP = 3;
/** @type {Record<string, number[]>} */
const DASHES = { dot: [1, 1], dash: [3, 3], longdash: [5, 5], dashdot: [3, 1, 1, 1] };

/** An option that is given once, or for each point. @param {any} option @param {number} i */
const ofPoint = (option, i) => (Array.isArray(option) ? option[i] : option);
/** @param {Part} trace @param {string} letter @returns {number[]} */
export const valuesOf = (trace, letter) =>
  trace[letter] ? unpacked(trace[letter]) : unpacked(trace[letter === "x" ? "y" : "x"]).map((_, i) => i);

/** @param {string} d @param {Part} line @returns {Mark} */
function stroke(d, { color = "none", width = 2, dash = "" } = {}, fill = "none") {
  const dashes = DASHES[dash]?.map((length) => length * Math.max(width, 3)).join(",") ?? "none";
  return { tag: "path", attributes: { d, fill, stroke: color, "stroke-width": width, "stroke-dasharray": dashes } };
}

/** @param {number[]} xs @param {number[]} ys */
const box = ([left, right], [top, bottom]) => `M${left},${top}H${right}V${bottom}H${left}Z`;

/** Text centred on `y`. It starts at `x` if `side` is 1, and ends there if it is −1.
 * @param {string} text @param {number} x @param {number} y @param {number} side @param {Part} font @param {number} drop The baseline's, in ems.
 * @returns {Mark} */
function label(text, x, y, side, { size, color }, drop) {
  const baseline = y + size * (drop - (LINE * (text.split("<br>").length - 1)) / 2);
  const anchor = ["end", "middle", "start"][side + 1];
  return { tag: "text", text, free: true, attributes: { x, y: baseline, "text-anchor": anchor, "font-size": size, fill: color, style: "white-space:pre" } };
}

/** @param {Part} trace @param {Setting} setting @param {number[]} xs @param {number[]} ys In pixels. @returns {Mark[]} */
function errorBars(trace, setting, xs, ys) {
  return /** @type {const} */ (["x", "y"]).flatMap((letter) => {
    const error = trace[`error_${letter}`];
    if (!error?.visible) return [];
    const paths = valuesOf(trace, letter).map((value, i) => {
      const [below, above] = [(error.arrayminus ?? error.array)[i], error.array[i]];
      if (![value, below, above].every(Number.isFinite)) return "";
      const [low, high, cap] = [setting[letter].at(value - below), setting[letter].at(value + above), error.width];
      return letter === "x"
        ? `M${low},${ys[i] - cap}v${2 * cap}m0,${-cap}H${high}m0,${-cap}v${2 * cap}`
        : `M${xs[i] - cap},${low}h${2 * cap}m${-cap},0V${high}m${-cap},0h${2 * cap}`;
    });
    return [stroke(paths.join(""), { color: error.color, width: error.thickness })];
  });
}

/** @param {Part} trace @param {Setting} setting @param {Part[]} traces @returns {Mark[]} */
function bars(trace, setting, traces) {
  const lying = trace.orientation === "h";
  const [places, sizes] = [valuesOf(trace, lying ? "y" : "x"), valuesOf(trace, lying ? "x" : "y")];
  const [along, across] = lying ? [setting.x, setting.y] : [setting.y, setting.x];
  const group = setting.layout.barmode === "overlay" ? [trace] : traces.filter(({ type }) => type === "bar");
  const width = trace.width ?? BAR_SHARE / group.length;
  const middles = places.map((place) => place + (group.indexOf(trace) - (group.length - 1) / 2) * width);
  const font = { ...setting.layout.font, ...trace.textfont };
  const marks = sizes.flatMap((size, i) => {
    if (size === null) return [];
    const base = ofPoint(trace.base ?? 0, i);
    const [ends, sides] = [[base, base + size].map(along.at), [middles[i] - width / 2, middles[i] + width / 2].map(across.at)];
    const [from, to] = ends;
    // As in Plotly, a sliver grows to whole pixels, so that it can be seen.
    const isSliver = size && Math.abs(to - from) < 2 && !trace.marker.line;
    const reach = isSliver ? [Math.floor(Math.min(from, to)), Math.ceil(Math.max(from, to))] : ends;
    const outline = lying ? box(reach, sides) : box(sides, reach);
    const own = [stroke(outline, trace.marker.line, trace.marker.pattern?.shape ? setting.fill : ofPoint(trace.marker.color, i))];
    const [text, side, middle] = [trace.text?.[i], size < 0 ? -1 : 1, across.at(middles[i])];
    if (text && lying) own.push(label(text, to + side * TEXT_GAP, middle, side, font, 0.33));
    else if (text) own.push(label(text, middle, to - side * (TEXT_GAP + 0.65 * font.size), 0, font, 0.33));
    return own;
  });
  return [...marks, ...errorBars(trace, setting, middles.map(across.at), middles.map(across.at))];
}

/** Bars that each start where the last one ended. @param {Part} trace @param {Setting} setting @returns {Mark[]} */
function waterfall(trace, setting) {
  const { x, y } = setting;
  /** @type {[number[], string[], string[]]} */
  const [base, color, links] = [[], [], []];
  let level = 0;
  valuesOf(trace, "x").forEach((size, i) => {
    const isStep = trace.measure[i] === "relative";
    if (i) links.push(`M${x.at(level)},${y.at(i - 1 + BAR_SHARE / 2)}V${y.at(i - BAR_SHARE / 2)}`);
    base.push(isStep ? level : 0);
    color.push(trace[isStep ? (size < 0 ? "decreasing" : "increasing") : "totals"].marker.color);
    level = base[i] + size;
  });
  const steps = { ...trace, type: "bar", base, marker: { color } };
  return [stroke(links.join(""), trace.connector.line), ...bars(steps, setting, [steps])];
}

/** @param {Part} trace @param {Setting} setting @returns {Mark[]} */
function scatter(trace, setting) {
  const [xs, ys] = /** @type {const} */ (["x", "y"]).map((letter) =>
    valuesOf(trace, letter).map((value) => (value === null ? NaN : setting[letter].at(value))));
  const isThere = xs.map((x, i) => Number.isFinite(x + ys[i]));
  const marks = errorBars(trace, setting, xs, ys);
  if (trace.mode.includes("lines")) {
    marks.push(stroke(xs.map((x, i) => (isThere[i] ? `${isThere[i - 1] ? "L" : "M"}${x},${ys[i]}` : "")).join(""), trace.line));
  }
  const radius = trace.mode.includes("markers") ? (trace.marker?.size ?? 6) / 2 : 0;
  const d = setting.symbol ?? `M${radius},0a${radius},${radius} 0 1,0 0,0.01Z`;
  const look = { d, fill: trace.marker?.color ?? trace.line?.color, opacity: trace.marker?.opacity ?? 1 };
  const font = { ...setting.layout.font, ...trace.textfont };
  xs.forEach((x, i) => {
    if (!isThere[i]) return;
    if (radius) marks.push({ tag: "path", free: trace.cliponaxis === false, attributes: { ...look, transform: `translate(${x},${ys[i]})` } });
    if (!trace.mode.includes("text") || !trace.text[i]) return;
    const side = trace.textposition[i].endsWith("left") ? -1 : 1;
    marks.push(label(trace.text[i], x + side * (radius && radius / 0.8 + 1), ys[i], side, font, 0.25));
  });
  return marks;
}

/** @param {Part} trace @param {Setting} setting @returns {Mark[]} */
function heatmap(trace, { x, y, colourOf }) {
  const edge = (/** @type {number[] | undefined} */ given, /** @type {number} */ i) => given?.[i] ?? i - 0.5;
  return trace.z.flatMap((/** @type {(number | null)[]} */ row, /** @type {number} */ j) =>
    row.flatMap((value, i) => {
      if (value === null && !trace.text?.[j][i]) return [];
      const [left, right] = [i, i + 1].map((at) => x.at(edge(trace.x, at)));
      const [top, bottom] = [j, j + 1].map((at) => y.at(edge(trace.y, at))).sort((a, b) => a - b);
      const colour = value === null ? [255, 255, 255] : colourOf(value);
      const sides = [[left + trace.xgap / 2, right - trace.xgap / 2], [top + trace.ygap / 2, bottom - trace.ygap / 2]];
      const d = box(sides[0].map(Math.floor), sides[1].map(Math.floor));
      /** @type {Mark[]} */
      const own = value === null ? [] : [{ tag: "path", attributes: { d, fill: `rgb(${colour})` } }];
      const font = { size: trace.textfont?.size, color: inkFor(colour) };
      if (trace.text?.[j][i]) own.push(label(trace.text[j][i], (left + right) / 2, (top + bottom) / 2, 0, font, 0.35));
      return own;
    }));
}

/** Its lines go without their figures until Plotly catches up. @param {Part} trace @param {Setting} setting @returns {Mark[]} */
function contour(trace, { x, y, colourOf }) {
  const attributes = { x: x.start, y: y.start, width: Math.round(x.length), height: Math.round(y.length) };
  const pixels = contourPixels(trace, attributes.width, attributes.height, colourOf);
  return [{ tag: "foreignObject", free: true, attributes, pixels }];
}

/** @param {Part} shape @param {Setting} setting @returns {Mark} */
export function shapeMark(shape, setting) {
  const [xs, ys] = /** @type {const} */ (["x", "y"]).map((letter) => {
    const { at, start, length } = setting[letter];
    const onPaper = (/** @type {number} */ share) => start + length * (letter === "x" ? share : 1 - share);
    return [shape[`${letter}0`], shape[`${letter}1`]].map(shape[`${letter}ref`] === "paper" ? onPaper : at);
  });
  return stroke(shape.type === "rect" ? box(xs, ys) : `M${xs[0]},${ys[0]}L${xs[1]},${ys[1]}`, shape.line, shape.fillcolor);
}

/** @type {Record<string, (trace: Part, setting: Setting, traces: Part[]) => Mark[]>} In the order of Plotly's layers. */
export const MARKS = { heatmap, contour, waterfall, bar: bars, scatter };

/** @param {Part} trace */
export const hasMarks = ({ type, text, textposition, contours }) =>
  type in MARKS && (type !== "bar" || !text || textposition === "outside") && (!contours || contours.coloring === "heatmap");
