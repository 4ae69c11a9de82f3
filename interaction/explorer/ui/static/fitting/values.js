// Fits the numbers that stand in cells, and beside bars and points.

import { GAP, LEAST_NAME, most, shrunk, wrapped } from "./text.js";
import { abbreviated } from "./ticks.js";

/** @import { Figure, Held, Part } from "../fitting.js" */

const LEAST_NUMBER = 9;

/** Chooses the fullest form of the cells' labels that fits, and gives the height that the plot then needs.
 * `meta.shorter` lists other forms. Its last is used only if the others fail in the least type.
 * @param {Part[]} traces @param {number} width @param {number} height @param {Held} held */
export function fitCells(traces, width, height, held) {
  const cells = traces.filter((trace) => trace.texttemplate && trace.text.flat().some(Boolean));
  if (!cells.length) return 0;
  const base = cells[0].textfont.size;
  const forms = cells.map((trace) => {
    /** @type {string[][]} */
    const given = [trace.text, ...(trace.meta?.shorter ?? [])].map((form) => form.flat());
    const last = given.length > 1 ? given.splice(-1) : [];
    const brief = given[given.length - 1].map(abbreviated);
    const bare = brief.map((text) => text.replace(/(?<=[+−])0\./g, "."));
    return [...given, brief, bare, last[0] ?? bare];
  });
  const brief = forms[0].length - 3;
  const least = Math.min(base, forms[0][0].some((text) => text.includes("<sup>")) ? 12 : LEAST_NUMBER);
  const readable = Math.min(base, Math.max(least, LEAST_NAME));
  const attempt = (/** @type {number[]} */ [form, size]) => {
    const labels = cells.map(({ z, xgap }, i) => wrapped(forms[i][form], size, width / traces.length / z[0].length - xgap - 1));
    const needed = most(labels.map((block, i) => (block.height + cells[i].ygap) * cells[i].z.length));
    return { size, labels, needed, whole: labels.every(({ whole }) => whole) };
  };
  /** Choices of a form and a size, from `from` down to `to`, each with the height that it may take.
   * @param {number} form @param {number} from @param {number} to @param {number} depth */
  const choices = (form, from, to, depth) => Array.from({ length: from - to + 1 }, (_, i) => [form, from - i, depth]);
  const order = [
    ...Array.from({ length: brief }, (_, form) => [form, base, height]),
    ...choices(brief, base, readable, height),
    ...choices(brief, readable, Math.min(readable, Math.max(least, 10)), Infinity),
    ...choices(brief + 1, readable, least, Infinity),
    ...choices(brief + 2, base, least, height),
  ];
  const start = Math.min(held.choice ?? 0, order.length - 1);
  const found = order.findIndex((choice, i) => i >= start && attempt(choice).whole && attempt(choice).needed <= choice[2]);
  const { size, labels, needed } = attempt(order[held.choice = found < 0 ? order.length - 1 : found]);
  cells.forEach((trace, i) => {
    const columns = trace.z[0].length;
    trace.text = trace.z.map((/** @type {unknown} */ _, /** @type {number} */ row) => labels[i].texts.slice(row * columns, (row + 1) * columns));
    trace.textfont.size = size;
  });
  return needed;
}

/** Widens the horizontal scale until the labels beside bars and points are inside it. Gives the height they need.
 * @param {Figure} figure @param {number} width @param {number} height @param {Held} held */
export function fitBeside({ data, layout }, width, height, held) {
  const labelled = data.filter((own) => own.text?.length && (own.mode?.includes("text") || own.orientation === "h"));
  if (!labelled.length || !layout.xaxis.range) return 0;
  /** @type {{x: number, y: number, reach: number}[]} */
  const labels = [];
  const count = Math.abs(layout.yaxis.range[1] - layout.yaxis.range[0]);
  const tooWide = labelled.some(({ text }) => wrapped(text, layout.font.size, Infinity).width > 0.3 * width);
  if (tooWide && layout.yaxis.ticktext) for (const trace of labelled) trace.text = trace.text.map(abbreviated);
  const all = labelled.flatMap(({ text }) => text);
  const { size } = shrunk(all, labelled[0].textfont?.size ?? layout.font.size, 0.36 * width, height / count);
  let tallest = 0;
  for (const trace of labelled) {
    const block = wrapped(trace.text, size, 0.36 * width);
    Object.assign(trace, { text: block.texts, textfont: { ...trace.textfont, size: block.size } });
    if (!trace.mode) trace.constraintext = "none";
    tallest = Math.max(tallest, block.height + (block.height > 2 * size ? GAP : 0));
    let level = 0;
    block.texts.forEach((text, i) => {
      const x = trace.measure?.[i] === "relative" ? level + trace.x[i] : trace.x[i];
      const left = trace.mode ? trace.textposition[i].endsWith("left") : trace.x[i] < 0;
      const reach = (wrapped([text], block.size, Infinity).width + GAP + 3) * (left ? -1 : 1);
      if (text && x !== null) labels.push({ x, y: trace.y?.[i] ?? i, reach });
      level = x;
    });
  }
  let [low, high] = layout.xaxis.range;
  const step = (high - low) / 10; // in steps, so that a drag seldom moves the scale
  if (held.range && held.top === high) [low, high] = [Math.min(low, held.range[0]), held.range[1]];
  held.top = layout.xaxis.range[1];
  for (let tries = 0; tries < 40; tries += 1) {
    const ends = labels.map(({ x, reach }) => x + (reach * (high - low)) / width);
    const [under, over] = [ends.some((end) => end < low), ends.some((end) => end > high)];
    if (!under && !over) break;
    [low, high] = [low - step * Number(under), high + step * Number(over)];
  }
  layout.xaxis.range = held.range = [low, high];
  const rows = [...new Set(labels.map(({ y }) => y))].sort((a, b) => a - b);
  const closest = Math.min(1, ...rows.slice(1).map((y, i) => y - rows[i]));
  return (tallest / closest) * count;
}
