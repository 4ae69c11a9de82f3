// Shows a flat chart's new numbers within the frame. Plotly takes several frames over one, and catches up later.
// Its scales, grid, legend and colour bar stay. Its marks are hidden and drawn afresh, and so is any text that differs.
// Its drawing is never edited, since Plotly would take the edits for its own and leave them.

import { LINE } from "./fitting/text.js";
import { hasMarks, MARKS, shapeMark, valuesOf } from "./marks.js";
import { colouring } from "./pixels.js";

/** @typedef {import("./marks.js").Part} Part */
/** @typedef {import("./marks.js").Mark} Mark */
/** @typedef {import("./marks.js").Scale} Scale */
/** @typedef {{data: Part[], layout: Part}} Figure */

const SVG = "http://www.w3.org/2000/svg";
const MARK_LAYERS = ".overplot > *, .plot, .shapelayer";
/** @type {Record<string, number>} How far small type drops, in ems of the text around it. */
const DROPS = { sup: -0.42, sub: 0.21 };
const SMALL = 0.7;
/** @type {Record<string, string>} */
const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

/** @param {Figure} figure */
const listed = ({ data, layout }) => data.filter((trace) => layout.showlegend && trace.name && trace.showlegend !== false);

/** The texts that may differ from Plotly's drawing, by where it has them. @param {Figure} figure @returns {Record<string, string[]>} */
function textsOf(figure) {
  const { title, xaxis, yaxis, annotations = [] } = figure.layout;
  return {
    ".gtitle": [title.text],
    ".xtitle": [xaxis.title.text],
    ".xtick text": xaxis.ticktext ?? [],
    ".ytick text": yaxis.ticktext ?? [],
    ".legendtext": listed(figure).map(({ name }) => name),
    ".annotation-text": annotations.map((/** @type {Part} */ { text }) => text),
  };
}

/** All that must be as in Plotly's drawing. @param {Figure} figure */
function frameOf(figure) {
  const { layout, data } = figure;
  const unsaid = { title: null, ticktext: null };
  const annotations = layout.annotations?.map((/** @type {Part} */ note) => ({ ...note, text: null, x: null, xshift: null }));
  const rest = { title: layout.title.font, xaxis: { ...layout.xaxis, ...unsaid }, yaxis: { ...layout.yaxis, ticktext: null } };
  const traces = data.map(({ type, orientation, marker }) => [type, orientation, marker?.symbol, marker?.size, marker?.pattern]);
  const keys = listed(figure).map(({ marker, line }) => [marker, line]);
  return JSON.stringify([{ ...layout, ...rest, annotations, shapes: null }, traces, keys]);
}

/** @param {Part} axis As Plotly worked it out. @returns {Scale} */
function scaleOf(axis) {
  const at = (/** @type {number} */ value) => Math.round(100 * (axis._offset + axis.c2p(value))) / 100;
  return { at, start: axis._offset, length: axis._length, range: axis.range.map(axis.r2c) };
}

/** Plotly's markup, as text and never as HTML. @param {Element} element @param {string} markup */
function write(element, markup) {
  /** @type {string[]} */
  const open = [];
  let [lines, dropped] = [0, 0];
  element.replaceChildren();
  for (const [token, closes, tag] of markup.matchAll(/<(\/?)(\w+)>|[^<]+/g)) {
    if (tag === "br") lines += 1;
    else if (closes) open.pop();
    else if (tag) open.push(tag);
    if (tag) continue;
    const run = element.appendChild(document.createElementNS(SVG, "tspan"));
    const drop = DROPS[open.find((own) => own in DROPS) ?? ""] ?? 0;
    const size = drop ? SMALL : 1;
    if (lines) run.setAttribute("x", element.getAttribute("x") ?? "0");
    if (lines || drop !== dropped) run.setAttribute("dy", `${(LINE * lines + drop - dropped) / size}em`);
    if (open.length) run.setAttribute("style", `font-size:${size}em;${open.includes("b") ? "font-weight:bold" : ""}`);
    run.textContent = token.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
    [lines, dropped] = [0, drop];
  }
}

/** @type {WeakMap<Element, Mark>} */
const painted = new WeakMap();

/** Reuses the elements that are there, and touches only what differs. @param {Element} parent @param {Mark[]} marks */
function paint(parent, marks) {
  const elements = [...parent.children];
  for (const spare of elements.slice(marks.length)) spare.remove();
  marks.forEach((mark, i) => {
    let element = elements[i];
    let last = painted.get(element);
    if (last?.tag !== mark.tag || String(Object.keys(last.attributes)) !== String(Object.keys(mark.attributes))) {
      [element, last] = [document.createElementNS(SVG, mark.tag), undefined];
      if (elements[i]) elements[i].replaceWith(element);
      else parent.append(element);
    }
    for (const [name, value] of Object.entries(mark.attributes)) {
      if (value !== last?.attributes[name]) element.setAttribute(name, String(value));
    }
    if (mark.text && (mark.text !== last?.text || mark.attributes.x !== last.attributes.x)) write(element, mark.text);
    if (mark.pixels) {
      const canvas = element.querySelector("canvas") ?? element.appendChild(document.createElement("canvas"));
      Object.assign(canvas, { width: mark.pixels.width, height: mark.pixels.height }).style.display = "block";
      canvas.getContext("2d")?.putImageData(mark.pixels, 0, 0);
    }
    painted.set(element, mark);
  });
}

/** A cover for one drawing by Plotly. */
export class Cover {
  /** @param {HTMLElement} plot @param {Figure} figure What Plotly is about to draw, and will write its own notes in. */
  constructor(plot, figure) {
    this.plot = plot;
    this.base = figure.data.every(hasMarks) ? structuredClone(figure) : null;
    this.frame = this.base && frameOf(this.base);
    /** @type {Map<Element, Record<string, string>>} Plotly's elements that are hidden, with the look of those that are text. */
    this.hidden = new Map();
    this.sheet = document.createElementNS(SVG, "g");
    this.sheet.classList.add("ix-cover");
  }

  /** False if only Plotly can show this figure. @param {Figure} figure */
  show(figure) {
    const { data, layout } = figure;
    if (!this.base || !data.every(hasMarks) || frameOf(figure) !== this.frame) return false;
    const settings = data.map((trace, i) => this.settingOf(figure, trace, i));
    if (!data.every((trace, i) => fits(trace, settings[i]))) return false;
    const texts = this.standIns(figure, this.base, settings[0].x);
    if (!texts) return false;
    const marks = Object.entries(MARKS).flatMap(([type, marksOf]) =>
      data.flatMap((trace, i) => (trace.type === type ? marksOf(trace, settings[i], data) : [])));
    marks.push(...(layout.shapes ?? []).map((/** @type {Part} */ shape) => shapeMark(shape, settings[0])), ...texts);
    if (!this.sheet.isConnected) this.lay(settings[0]);
    paint(this.sheet.children[0], marks.filter(({ free }) => !free));
    paint(this.sheet.children[1], marks.filter(({ free }) => free));
    return true;
  }

  remove() {
    this.sheet.remove();
    for (const element of this.hidden.keys()) element.removeAttribute("visibility");
  }

  /** @param {import("./marks.js").Setting} setting */
  lay({ x, y, layout }) {
    const [area, free] = ["svg", "g"].map((tag) => document.createElementNS(SVG, tag));
    const place = { x: x.start, y: y.start, width: x.length, height: y.length };
    for (const [name, value] of Object.entries(place)) area.setAttribute(name, String(value));
    area.setAttribute("viewBox", Object.values(place).join(" "));
    area.style.overflow = "hidden";
    this.sheet.style.fontFamily = layout.font.family;
    this.sheet.replaceChildren(area, free);
    this.plot.querySelector(".main-svg")?.append(this.sheet);
    for (const layer of this.plot.querySelectorAll(MARK_LAYERS)) this.hide(layer, {});
  }

  /** @param {Element} element @param {Record<string, string>} look */
  hide(element, look) {
    this.hidden.set(element, look);
    element.setAttribute("visibility", "hidden");
  }

  /** @param {Figure} figure @param {Part} trace @param {number} i @returns {import("./marks.js").Setting} */
  settingOf({ data, layout }, trace, i) {
    const { _fullLayout: drawn, _fullData: traces } = /** @type {Part} */ (this.plot);
    const [x, y] = ["x", "y"].map((letter) => scaleOf(drawn[`${letter}axis${trace[`${letter}axis`]?.slice(1) ?? ""}`]));
    const place = data.slice(0, i).filter(({ type }) => type === "bar").length;
    const bar = trace.marker?.pattern && this.plot.querySelectorAll(".barlayer .trace")[place]?.querySelector("path");
    const point = trace.marker?.symbol && this.plot.querySelector(`.trace${traces[i].uid} .point`);
    const colourOf = trace.coloraxis ? colouring(drawn[trace.coloraxis]) : () => [];
    return { x, y, layout, colourOf, fill: bar?.style.fill, symbol: point?.getAttribute("d") };
  }

  /** Marks in place of the texts that have changed or moved, or null if one of them cannot be found.
   * @param {Figure} figure @param {Figure} base @param {Scale} across */
  standIns(figure, base, across) {
    /** @type {Mark[]} */
    const marks = [];
    const old = textsOf(base);
    const placeOf = (/** @type {Part} */ { x, xref, xshift = 0 }) => (xref === "paper" ? x * across.length : across.at(x)) + xshift;
    for (const [selector, texts] of Object.entries(textsOf(figure))) {
      const elements = this.plot.querySelectorAll(selector);
      if (texts.length !== old[selector].length) return null;
      for (const [i, text] of texts.entries()) {
        const [element, was] = [elements[i], old[selector][i]];
        const right = selector === ".annotation-text" ? placeOf(figure.layout.annotations[i]) - placeOf(base.layout.annotations[i]) : 0;
        if (text === was && !right && !this.hidden.has(element)) continue;
        if (!(element instanceof SVGTextElement) || element.dataset.unformatted !== was) return null;
        const look = this.hidden.get(element) ?? lookOf(element);
        this.hide(element, look);
        const isCentred = selector === ".ytick text" || (selector === ".xtick text" && figure.layout.xaxis.tickangle);
        const fewerLines = isCentred ? was.split("<br>").length - text.split("<br>").length : 0;
        const transform = `translate(${right}) ${look.transform} translate(0,${(LINE * fewerLines * parseFloat(element.style.fontSize)) / 2})`;
        if (text) marks.push({ tag: "text", text, free: true, attributes: { ...look, transform } });
      }
    }
    return marks;
  }
}

/** @param {SVGTextElement} text @returns {Record<string, string>} */
function lookOf(text) {
  const { a, b, c, d, e, f } = text.getCTM() ?? new DOMMatrix();
  const top = text.dy.baseVal.length && !text.querySelector(".line") ? text.dy.baseVal.getItem(0).value : 0;
  const own = Object.fromEntries(["x", "y", "style", "text-anchor"].map((name) => [name, text.getAttribute(name) ?? ""]));
  return { ...own, transform: `matrix(${[a, b, c, d, e, f]}) translate(0,${top})` };
}

/** Where Plotly chose a scale's ends, the new values must lie between them.
 * @param {Part} trace @param {import("./marks.js").Setting} setting */
function fits(trace, setting) {
  return /** @type {const} */ (["x", "y"]).every((letter) => {
    const [low, high] = setting[letter].range.toSorted((a, b) => a - b);
    const isInside = (/** @type {number} */ value) => value === null || (low <= value && value <= high);
    return setting.layout[`${letter}axis`].range || valuesOf(trace, letter).every(isInside);
  });
}
