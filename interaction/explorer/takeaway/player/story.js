// Plays an exported story. Python computed every frame; this only chooses one and shows it.

import { arrangementOf, fitted } from "../../ui/static/fitting.js";
import { inWords, plainText } from "../../ui/static/wording.js";

/**
 * @typedef {{ data: Record<string, any>[], layout: Record<string, any> }} Figure
 * @typedef {{ heading: string, lines: string[], rows: string[][], header: string[] }} Section
 * @typedef {{ title: string, values: string[], refusal: string, findings: string[], changes: string[], doubts: string[],
 *   answer: string, figures: Figure[], notes: Section[] }} Frame
 * @typedef {{ react(plot: Element, figure: Figure & { config: object }): Promise<unknown>, purge(plot: Element): void,
 *   toImage(figure: Figure, options: object): Promise<string> }} Plotter
 */

const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false, showTips: false };
const NARROW = matchMedia("(max-width: 760px)"); // as in story.css
const [PAPER_WIDTH, PAPER_HEIGHT] = [760, 380];
const MANY_COLUMNS = 8; // more need the whole width
const KEYS = new Map([["ArrowRight", 1], ["PageDown", 1], ["ArrowLeft", -1], ["PageUp", -1]]);

/** @type {(selector: string, parent?: ParentNode) => HTMLElement} */
function find(selector, parent = document) {
  const element = parent.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`The page has no ${selector}`);
  return element;
}

/** Strings become text, never markup. @type {(tag: string, ...children: (Node | string)[]) => HTMLElement} */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** A line must not break between a sign and its amount. @param {string} text */
const joined = (text) => text.replace(/[−+](?=[$€£¥])/g, "$&\u2060");

/** @param {string} id of an element that holds gzip in base 64 */
function unpack(id) {
  const bytes = Uint8Array.from(atob(find(`#${id}`).textContent ?? ""), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** A fresh copy, since Plotly writes to what it is given. @type {(value: any, parts: unknown[]) => any} */
function whole(value, parts) {
  if (Array.isArray(value)) return value.map((item) => whole(item, parts));
  if (!value || typeof value !== "object") return value;
  if ("$" in value) return whole(parts[value.$], parts);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, whole(item, parts)]));
}

/** @param {Section} section */
function noteOf({ heading, lines, rows, header }) {
  /** @type {(tag: string, cells: string[]) => HTMLElement} */
  const row = (tag, cells) => make("tr", ...cells.map((cell) => make(tag, cell)));
  const body = [...(header.length ? [row("th", header)] : []), ...rows.map((cells) => row("td", cells))];
  const table = rows.length ? [make("table", make("tbody", ...body))] : [];
  return make("div", make("h2", heading), ...lines.map((line) => make("p", line)), ...table);
}

/** The title stands above the chart as text, so the chart goes without. @param {Figure} figure @returns {Figure} */
function untitled({ data, layout }) {
  const margin = { ...layout.margin, t: layout.annotations?.length ? 24 : 8 };
  // Cells carry their numbers, and on a phone need the room more than a scale without a legend does.
  const bare = NARROW.matches && data.some((trace) => trace.texttemplate) && layout.coloraxis && !layout.coloraxis.colorbar?.title?.text;
  const scale = bare ? { coloraxis: { ...layout.coloraxis, showscale: false } } : {};
  return { data, layout: { ...layout, ...scale, title: { ...layout.title, text: "" }, margin, uirevision: 1 } };
}

/** @param {Figure} figure */
const isWide = ({ layout }) => "scene2" in layout || "xaxis2" in layout || layout.xaxis?.ticktext?.length > MANY_COLUMNS;

class Step {
  /** @param {HTMLElement} section @param {unknown[]} frames @param {unknown[]} parts @param {Plotter} plotter */
  constructor(section, frames, parts, plotter) {
    this.section = section;
    this.frames = frames;
    this.parts = parts;
    this.plotter = plotter;
    this.sliders = [...section.querySelectorAll("input")];
    this.charts = find(".charts", section);
    this.drawing = Promise.resolve();
    this.waiting = false;
    /** @type {{ size: string, held: object, arrangement: string }[]} What each chart's last drawing chose. */
    this.drawn = [];
    for (const slider of this.sliders) slider.oninput = () => this.show();
    section.querySelector(".reset")?.addEventListener("click", () => {
      for (const slider of this.sliders) slider.value = slider.defaultValue;
      this.show();
    });
  }

  /** @returns {Frame} */
  get frame() {
    const place = this.sliders.reduce((sum, slider) => sum * (Number(slider.max) + 1) + slider.valueAsNumber, 0);
    return whole(this.frames[place], this.parts);
  }

  show() {
    const { frame, section } = this;
    const moved = this.sliders.some((slider) => slider.value !== slider.defaultValue);
    section.classList.toggle("moved", moved);
    section.classList.toggle("refused", Boolean(frame.refusal));
    this.sliders.forEach((slider, i) => {
      find("output", slider.parentElement ?? section).textContent = frame.values[i];
      slider.setAttribute("aria-valuetext", frame.values[i]);
    });
    find("h1", section).textContent = frame.title;
    find(".refusal", section).textContent = frame.refusal;
    find(".answer p", section).textContent = frame.answer;
    find(".answer", section).hidden = !frame.answer && !section.querySelector(".formula");
    for (const name of /** @type {const} */ (["findings", "changes", "doubts"])) {
      find(`.${name}`, section).replaceChildren(...frame[name].map((line) => make("p", joined(line))));
    }
    find(".notes", section).hidden = !frame.notes.length;
    find(".notes > div", section).replaceChildren(...frame.notes.map(noteOf));
    if (this.waiting) return;
    // A drag skips the frames that it passes while a chart is being drawn.
    this.waiting = true;
    this.drawing = this.drawing.then(async () => {
      await new Promise(requestAnimationFrame);
      this.waiting = false;
      await this.draw();
    }).catch(fail);
  }

  async draw() {
    const { figures } = this.frame;
    while (this.charts.children.length < figures.length) {
      this.charts.append(make("figure", make("figcaption"), make("div"), make("img")));
    }
    const places = [...this.charts.querySelectorAll("figure")];
    places.forEach((place, i) => {
      place.hidden = i >= figures.length;
      if (place.hidden) return;
      find("figcaption", place).textContent = plainText(figures[i].layout.title.text);
      Object.assign(find("div", place), { role: "img", ariaLabel: inWords(figures[i]) });
      place.classList.toggle("wide", isWide(figures[i]));
    });
    const current = this.section.classList.contains("current");
    for (const [i, figure] of figures.entries()) {
      const [plot, picture] = [find("div", places[i]), find("img", places[i])];
      const solid = figure.data.some((trace) => trace.type === "surface");
      places[i].classList.toggle("pictured", solid && !current);
      const paper = figures.length === 1 || places[i].classList.contains("wide") ? PAPER_WIDTH : 0.6 * PAPER_WIDTH;
      if (solid && !current) {
        // Browsers allow few WebGL contexts, so a surface that is out of sight waits for the printer as a picture.
        this.plotter.purge(plot);
        const still = fitted(untitled(figure), paper, PAPER_HEIGHT);
        const size = { width: paper, height: still.layout.height, scale: 2 };
        picture.setAttribute("src", await this.plotter.toImage(still, size));
        picture.setAttribute("alt", inWords(figure));
        continue;
      }
      const [width, height] = current ? [places[i].clientWidth, chartHeight()] : [paper, PAPER_HEIGHT];
      const [size, last] = [`${width} ${height}`, this.drawn[i]];
      const held = last?.size === size ? last.held : {};
      const shown = fitted(untitled(figure), width, height, held);
      this.drawn[i] = { size, held, arrangement: arrangementOf(shown) };
      if (last?.arrangement !== arrangementOf(shown)) this.plotter.purge(plot);
      places[i].style.setProperty("--width", String(width));
      plot.style.height = `${shown.layout.height}px`;
      await this.plotter.react(plot, { ...shown, config: CONFIG });
    }
  }
}

/** What the words and the sliders leave of the screen. */
const chartHeight = () => Math.max(220, NARROW.matches ? Math.min(320, innerHeight - 250) : Math.min(620, innerHeight - 370));

/** @param {unknown} error */
function fail(error) {
  find("#status").textContent = `This story cannot be shown in this browser. ${error}`;
}

async function play() {
  const [script, content] = await Promise.all([unpack("plotly"), unpack("frames")]);
  document.head.append(make("script", script));
  /** @type {{ steps: unknown[][], parts: unknown[] }} */
  const story = JSON.parse(content);
  const plotter = /** @type {Plotter} */ (Reflect.get(globalThis, "Plotly"));
  const sections = [...document.querySelectorAll("section")];
  const steps = sections.map((section, i) => new Step(section, story.steps[i], story.parts, plotter));
  let current = 0;

  /** @param {number} wanted */
  function go(wanted) {
    const left = steps[current];
    current = Math.min(Math.max(wanted, 0), steps.length - 1);
    sections.forEach((section, i) => section.classList.toggle("current", i === current));
    find("#back").toggleAttribute("disabled", current === 0);
    find("#next").toggleAttribute("disabled", current === steps.length - 1);
    find("#place").textContent = `${current + 1} of ${steps.length}`;
    steps[current].show();
    if (left !== steps[current]) steps[current].drawing.then(() => left.show());
    scrollTo(0, 0);
  }

  find("#back").onclick = () => go(current - 1);
  find("#next").onclick = () => go(current + 1);
  addEventListener("keydown", (event) => {
    const move = KEYS.get(event.key);
    const onSlider = event.target instanceof HTMLInputElement && event.key.startsWith("Arrow");
    if (!move || onSlider || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    go(current + move);
  });
  // The arrow keys move a slider that was reached by Tab. After a drag they go on turning the steps.
  addEventListener("pointerup", ({ target }) => target instanceof HTMLInputElement && setTimeout(() => target.blur()));
  addEventListener("resize", () => steps[current].show());
  const notes = [...document.querySelectorAll("details.notes")];
  /** @type {Element[]} */
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = notes.filter((own) => !own.hasAttribute("open"));
    for (const own of closed) own.toggleAttribute("open", true);
  });
  addEventListener("afterprint", () => closed.forEach((own) => own.removeAttribute("open")));

  find("#status").textContent = "";
  document.body.classList.add("playing");
  go(0);
  await steps[0].drawing;
  // Printing cannot wait for a chart, so the other steps are drawn now, out of sight.
  for (const step of steps.slice(1)) {
    step.show();
    await step.drawing;
  }
  document.body.removeAttribute("aria-busy");
}

play().catch(fail);
