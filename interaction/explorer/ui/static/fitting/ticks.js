// Chooses the ticks of a measuring axis, and writes their numbers.

import { widthOf, wrapped } from "./text.js";

/** @import { Part } from "../fitting.js" */

const GROUPED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });
/** @type {[number, string, string][]} */
const SCALES = [[1e12, " trillion", "tn"], [1e9, " billion", "bn"], [1e6, " million", "M"]];

/** The same digits in less room: 170k, 51M. @param {string} text */
export function abbreviated(text) {
  const short = SCALES.reduce((own, [, word, letter]) => own.replaceAll(word, letter), text);
  return short.replace(/\b(\d{1,3}),(\d)00\b(?!,)/g, (_, whole, tenth) => `${whole}${tenth === "0" ? "" : `.${tenth}`}k`);
}

/** A round number, as maths/digits.py writes it. @param {number} value */
function tickText(value) {
  const size = Math.abs(value);
  const [scale, word] = SCALES.find(([own]) => size >= own) ?? [1, ""];
  const text = size && (size < 1e-6 || size >= 1e15)
    ? size.toExponential().replace("+", "")
    : GROUPED.format(size / scale) + word;
  return (value < 0 ? "−" : "") + text;
}

/** Round ticks, as many as `length` has room for. They stand side by side if `across`.
 * @param {number[]} ends @param {number} length @param {number} size @param {boolean} across */
export function ticks(ends, length, size, across) {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  if (!(high > low)) return {};
  const decade = 10 ** Math.floor(Math.log10((high - low) / 10));
  for (const step of [1, 2, 5, 10, 20, 50, 100, 200].map((own) => own * decade)) {
    const first = Math.ceil(low / step - 1e-9);
    const count = Math.floor(high / step + 1e-9) - first + 1;
    const tickvals = Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(14)));
    const [full, apart] = [tickvals.map(tickText), (length * step) / (high - low)];
    for (const ticktext of count <= 5 ? [full, full.map(abbreviated)] : [full]) {
      const needed = across ? Math.max(wrapped(ticktext, size, Infinity).width + size, 3.5 * size) : 2.6 * size;
      if (count < 2 || (count <= 8 && apart >= needed)) return { tickvals, ticktext, tickangle: across ? 0 : undefined };
    }
  }
  return {};
}

/** @param {Part} axis @param {Part[]} traces @param {string} letter @returns {number[]} */
export function endsOf(axis, traces, letter) {
  if (axis.range) return axis.range;
  const values = traces.flatMap((own) => (Array.isArray(own[letter]) ? own[letter] : [])).filter(Number.isFinite);
  if (traces.some(({ type }) => type === "bar")) values.push(0);
  return [Math.min(...values), Math.max(...values)];
}

/** Gives a measuring axis its ticks, and the widest one's width.
 * @param {Part} axis @param {Part[]} traces @param {string} letter @param {number} length @param {number} size */
export function measure(axis, traces, letter, length, size) {
  if (letter === "x") axis.tickangle = 0;
  if (axis.tickformat || axis.dtick || axis.type === "log") return widthOf(axis.type === "log" ? "100,000" : "100%", size);
  Object.assign(axis, ticks(endsOf(axis, traces, letter), length, size, letter === "x"));
  return wrapped(axis.ticktext ?? ["−0.000"], size, Infinity).width;
}

/** Blanks an end tick that would reach out of its room, from 0 to `width`.
 * @param {Part} axis @param {number[]} ends @param {number} left @param {number} length @param {number} width @param {number} size */
export function dropOverhanging(axis, [low, high], left, length, width, size) {
  axis.ticktext = axis.ticktext?.map((/** @type {string} */ text, /** @type {number} */ i) => {
    const [at, half] = [left + (length * (axis.tickvals[i] - low)) / (high - low), widthOf(text, size) / 2];
    return at < half || at + half > width ? "" : text;
  });
}
