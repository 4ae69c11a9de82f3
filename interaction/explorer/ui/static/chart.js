// A Plotly chart on a lasting element, so that it neither flickers nor loses its camera.

import { arrangementOf, fitted } from "./fitting.js";
import { follow } from "./latest.js";
import { Cover } from "./repaint.js";
import { inWords } from "./wording.js";

const plotlyReady = new Promise((resolve, reject) => {
  const src = import.meta.url.replace(/static\/chart\.js$/, "plotly/plotly.min.js");
  const script = Object.assign(document.createElement("script"), { src, onerror: reject });
  script.onload = () => resolve(window.Plotly);
  document.head.append(script);
});

// The light theme's colours from plots/style.py, and what stands in for them in the dark.
const DARK = {
  "#22252e": "#eceef2",
  "#6a6f7d": "#9aa0ad",
  "#e1e3e9": "#363a45",
  "#f1f2f5": "#30343d",
  "#1b6cb5": "#4f9fe8",
  "#d9660f": "#f08a35",
};
const CONFIG = { displayModeBar: false, showSendToCloud: false, scrollZoom: false, showTips: false };
const CATCH_UP_MS = 300;
const QUICK_MS = 100; // a chart that takes longer to draw rests as long again, so that the browser can follow the slider
const LONGEST_REST_MS = 500;
const DRAG_PAUSE_MS = 1500; // figures that follow each other sooner than this belong to one drag
const FILE_FONT = "Arial, Helvetica, sans-serif"; // a saved picture cannot use the page's font
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const cameras = new Map();

function recoloured(value, inColour = false) {
  if (typeof value === "string") return (inColour && DARK[value]) || value;
  if (Array.isArray(value)) return value.map((item) => recoloured(item, inColour));
  if (!value || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, recoloured(item, key.includes("color"))]));
}

function rescaleType(part, factor, key = "") {
  if (key.endsWith("font") && part.size) part.size = Math.round(part.size * factor);
  if (key === "margin") part.t = Math.round(part.t * factor);
  for (const [name, item] of Object.entries(part)) if (item && typeof item === "object") rescaleType(item, factor, name);
}

function isDark(element) {
  const [red, green, blue] = getComputedStyle(element).color.match(/[\d.]+/g).map(Number);
  return red + green + blue > 384;
}

const scenesOf = (layout) => Object.keys(layout).filter((key) => key.startsWith("scene"));

class Chart {
  constructor(parent) {
    parent.insertAdjacentHTML("beforeend", '<figure class="ix-chart"><div role="img" style="box-sizing: content-box"></div><div class="ix-save"></div></figure>');
    [this.plot, this.buttons] = parent.lastChild.children;
    for (const format of ["png", "svg"]) {
      const button = Object.assign(document.createElement("button"), { textContent: format.toUpperCase() });
      button.setAttribute("aria-label", `Download this chart as ${button.textContent}`);
      button.onclick = () => this.download(format);
      this.buttons.append(button);
    }
    this.drawnAt = this.took = this.shownAt = 0;
    this.observer = new ResizeObserver(([entry]) => {
      const [width, height] = [entry.contentRect.width, entry.contentRect.height].map(Math.floor);
      if (width && (width !== this.width || height !== this.height)) {
        const type = Number(getComputedStyle(this.plot).getPropertyValue("--ix-chart-type")) || 1;
        Object.assign(this, { width, height, type });
        this.request();
      }
    });
    this.observer.observe(this.plot);
    this.plot.onkeydown = (event) => this.step(event);
    this.plot.onblur = () => (this.cell = null);
  }

  // The cell is remembered here, since keys can come faster than the outline follows.
  step(event) {
    const move = this.data.clickable && !event.altKey && ARROWS[event.key];
    if (!move) return;
    event.preventDefault();
    const { data, layout } = this.data.figure;
    const outline = layout.shapes?.find(({ name }) => name === "chosen");
    let cell = this.cell ?? (outline ? [outline.x0, outline.y0].map(Math.round) : [1, 0]);
    do cell = cell.map((at, axis) => (at + move[axis] + data[0].z.length) % data[0].z.length);
    while (cell[0] === cell[1]);
    this.trigger("cell", (this.cell = cell));
  }

  // Nothing is drawn until the frame, so that the slider's next value can set out first.
  request() {
    this.stale = true;
    clearTimeout(this.timer);
    if (this.width) this.frame ||= requestAnimationFrame(() => this.repaint());
  }

  repaint() {
    this.frame = 0;
    const repainted = this.cover?.show(this.figure(this.dark));
    const rest = this.took < QUICK_MS ? 0 : Math.min(this.took, LONGEST_REST_MS);
    const delay = repainted ? CATCH_UP_MS : Math.max(0, this.drawnAt + rest - performance.now());
    this.timer = setTimeout(() => this.drawAfterPaint(), delay);
  }

  // Figures that arrive in the meantime are skipped, all but the newest.
  async drawAfterPaint() {
    if (this.drawing) return;
    this.drawing = true;
    try {
      const [Plotly] = await Promise.all([plotlyReady, document.fonts.ready]);
      await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
      if (!this.plot.isConnected) return;
      const start = performance.now();
      const figure = this.figure((this.dark = isDark(this.plot)));
      const cover = new Cover(this.plot, figure);
      this.cover?.remove();
      Object.assign(this, { stale: false, cover: null });
      this.plot.setAttribute("aria-label", `${this.data.summary} ${inWords(this.data.figure)}`.trim());
      this.plot.style.paddingBottom = `${Math.max(0, figure.layout.height - this.height)}px`;
      if (this.arrangement !== arrangementOf(figure)) {
        Plotly.purge(this.plot);
        Object.assign(this, { arrangement: arrangementOf(figure), listening: false });
      }
      await Plotly.react(this.plot, { ...figure, config: CONFIG });
      Object.assign(this, { cover, drawnAt: performance.now() });
      this.took = this.drawnAt - start;
      this.listen(Plotly);
    } finally {
      this.drawing = false;
    }
    if (this.stale) this.request();
  }

  figure(dark, given = this.data.figure) {
    const size = `${this.width} ${this.height} ${given.layout.font.family}`;
    if (size !== this.heldFor) Object.assign(this, { held: {}, heldFor: size });
    const source = dark ? recoloured(given) : this.type === 1 ? given : structuredClone(given);
    if (this.type !== 1) rescaleType(source, this.type);
    // The height is the figure's own, except on the stage. A surface much taller than wide would lose its sides.
    const scenes = scenesOf(source.layout).length;
    const height = scenes ? Math.min(this.height, Math.max(400, this.width / scenes + 72)) : this.height;
    const figure = fitted(source, this.width, height, this.held);
    figure.layout.uirevision = this.data.name;
    const camera = cameras.get(this.data.name);
    for (const scene of camera ? scenesOf(figure.layout) : []) figure.layout[scene].camera = camera;
    return figure;
  }

  listen(Plotly) {
    if (this.listening) return;
    this.listening = true;
    this.plot.on("plotly_click", ({ points: [point] }) => {
      if (this.data.clickable) this.trigger("cell", (this.cell = [point.x, point.y]));
    });
    // The surfaces share their axes, so turning one turns them all.
    this.plot.on("plotly_relayout", (change) => {
      const turned = Object.keys(change).filter((key) => key.endsWith(".camera"));
      if (turned.length !== 1) return;
      cameras.set(this.data.name, change[turned[0]]);
      const all = scenesOf(this.plot.layout).map((scene) => [`${scene}.camera`, change[turned[0]]]);
      if (all.length > 1) Plotly.relayout(this.plot, Object.fromEntries(all));
    });
  }

  async download(format) {
    const source = structuredClone(this.data.figure);
    source.layout.font.family = FILE_FONT;
    const figure = this.figure(false, source);
    figure.layout.paper_bgcolor = "white";
    const size = { width: this.width, height: figure.layout.height, scale: format === "png" ? 2 : 1 };
    (await plotlyReady).downloadImage(figure, { format, filename: this.data.name, ...size });
  }

  show(data, trigger) {
    const [now, title] = [performance.now(), data.figure.layout.title.text];
    if (now - this.shownAt > DRAG_PAUSE_MS || title !== this.data?.figure.layout.title.text) this.held = {};
    Object.assign(this, { data, trigger, shownAt: now });
    this.plot.style.height = `var(--ix-chart-height, ${data.figure.layout.height}px)`;
    this.plot.style.minWidth = `${data.least_width}px`;
    this.plot.classList.toggle("ix-clickable", data.clickable);
    if (data.clickable) this.plot.tabIndex = 0;
    this.buttons.lastChild.hidden = scenesOf(data.figure.layout).length > 0;
    this.request();
  }

  // Browsers allow few WebGL contexts, so one that has left the page gives its own back.
  leave() {
    setTimeout(() => {
      if (this.plot.isConnected) return;
      this.observer.disconnect();
      window.Plotly?.purge(this.plot);
    });
  }
}

export default function ({ data, parentElement, setTriggerValue }) {
  const chart = (parentElement.chart ??= new Chart(parentElement));
  follow(data.name, data, (newest) => chart.plot.isConnected && chart.show(newest, setTriggerValue));
  return () => chart.leave();
}
