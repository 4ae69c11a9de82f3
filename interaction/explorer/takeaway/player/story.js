// Plays an exported story. Python computed every frame; this only chooses one and shows it.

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
const [SMALL_TYPE, LETTER] = [11, 7.2]; // pixels: the size of type where room is short, and the width of its letters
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
const joined = (text) => text.replace(/−(?=[$€£¥])/g, "−\u2060");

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

/** @type {(figure: Figure, width: number, height: number) => Figure} */
function sized(figure, width, height) {
  // The title stands above the chart as text, which can wrap.
  const margin = { ...figure.layout.margin, t: figure.layout.annotations?.length ? 24 : 6 };
  if (width < 1.4 * leastWidth(figure) || width < 420) {
    for (const { textfont } of figure.data) if (textfont?.size > SMALL_TYPE) textfont.size = SMALL_TYPE;
    figure.layout.font.size = SMALL_TYPE;
    for (const axis of [figure.layout.xaxis, figure.layout.yaxis]) {
      if (axis?.tickfont?.size > SMALL_TYPE) axis.tickfont.size = SMALL_TYPE;
    }
    if (hasCells(figure)) figure.layout.coloraxis.showscale = false; // they carry their numbers, and need the room
  }
  return { data: figure.data, layout: { ...figure.layout, title: { text: "" }, margin, width, height, uirevision: 1 } };
}

/** What Plotly shows for its markup. An inert document runs and loads nothing. @param {Figure} figure */
function titleOf(figure) {
  const markup = (figure.layout.title?.text ?? "").replaceAll("<br>", " ");
  return new DOMParser().parseFromString(markup, "text/html").body.textContent ?? "";
}

/** @param {Figure} figure */
const hasPanels = ({ layout }) => "scene2" in layout || "xaxis2" in layout;

/** @param {Figure} figure */
const hasCells = ({ data }) => data.some((trace) => trace.type === "heatmap" && trace.text);

/** The most letters on any line. @param {unknown} texts */
function longest(texts) {
  const lines = [texts ?? []].flat(2).flatMap((text) => String(text).split("<br>"));
  return Math.max(0, ...lines.map((line) => line.replace(/<.*?>/g, "").length));
}

/** A chart scrolls sideways rather than print its labels over each other. @param {Figure} figure */
function leastWidth(figure) {
  const { data, layout } = figure;
  if (hasPanels(figure)) return 700;
  const columns = layout.xaxis?.ticktext?.length ?? 0;
  const letters = Math.max(...data.map((trace) => longest(trace.text)));
  if (layout.yaxis?.visible === false && !hasCells(figure)) return 18 * letters; // names on both sides of lines
  const column = hasCells(figure) ? LETTER * letters + 6 : 14 * (layout.xaxis?.ticktext?.at(-1).split("<br>").length ?? 0);
  return columns ? 40 + LETTER * longest(layout.yaxis?.ticktext) + columns * column : 0;
}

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
      find("figcaption", place).textContent = titleOf(figures[i]);
      place.classList.toggle("wide", leastWidth(figures[i]) > 620);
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
        const size = { width: paper, height: PAPER_HEIGHT, scale: 2 };
        picture.setAttribute("src", await this.plotter.toImage(sized(figure, paper, PAPER_HEIGHT), size));
        picture.setAttribute("alt", titleOf(figure));
        continue;
      }
      const width = Math.max(current ? places[i].clientWidth : paper, leastWidth(figure));
      const height = current ? this.heightFor(figure) : PAPER_HEIGHT;
      places[i].style.setProperty("--width", String(width));
      await this.plotter.react(plot, { ...sized(figure, width, height), config: CONFIG });
    }
  }

  /** @param {Figure} figure */
  heightFor({ layout }) {
    const rows = layout.yaxis?.ticktext?.length ?? 0;
    const wanted = NARROW.matches ? Math.min(320, innerHeight - 250) : Math.min(620, innerHeight - 370);
    return Math.max(wanted, 220, rows > 16 ? 14 * rows + 90 : 26 * rows + 90);
  }
}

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
