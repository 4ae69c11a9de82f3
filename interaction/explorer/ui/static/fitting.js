// Lays a figure out for a size, so that no label is cut or touches another. It imports nothing, so it can be inlined.
// Names wrap, numbers lose digits, type shrinks, the chart turns on its side, and as a last resort it grows taller.

/** @typedef {Record<string, any>} Part A trace, an axis or any other part of a Plotly figure. */
/** @typedef {{data: Part[], layout: Part}} Figure */
/** @typedef {{texts: string[], size: number, width: number, height: number, whole: boolean}} Block */
/** @typedef {{choice?: number, top?: number, range?: number[], left?: number, turned?: Held}} Held What earlier frames of a drag chose. */

const LINE = 1.3; // Plotly's line spacing
const LEAST_NAME = 11;
const LEAST_NUMBER = 9;
const GAP = 7;
const NARROW = 480; // below this, a colour bar goes under the chart
const LEAST_PANEL = 200;
const PANEL_HEIGHT = 290;
const LEAST_PLOT = 90;
const IS_NUMBER = /^[ (~+−]*[\d.][\d.,e-]*\D{0,4}$/; // which is never split, since its parts would read as numbers
const GROUPED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });
/** @type {[number, string, string][]} */
const SCALES = [[1e12, " trillion", "tn"], [1e9, " billion", "bn"], [1e6, " million", "M"]];

const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} */
const widths = new Map();
/** @type {Map<string, Block>} */
const blocks = new Map(); // a drag changes few labels
let family = "";
document.fonts.addEventListener("loadingdone", () => [widths, blocks].forEach((own) => own.clear()));

/** @param {number[]} values */
const most = (values) => values.reduce((a, b) => Math.max(a, b), 0);
/** @param {string} text */
const linesOf = (text) => text.split("<br>");

/** The width of one line of Plotly's markup. @param {string} line @param {number} size */
function widthOf(line, size) {
  const key = `${family}|${line}`;
  if (!widths.has(key)) {
    if (widths.size > 5000) widths.clear();
    pen.font = `${line.startsWith("<b>") ? 700 : 400} 100px ${family}`;
    widths.set(key, pen.measureText(line.replace(/<[^>]*>/g, "").replace(/&[^;]+;/g, "&")).width / 100);
  }
  return (widths.get(key) ?? 0) * size * 1.03;
}

/** Labels broken into lines no wider than `room`. `whole` is false if a word had to be split.
 * @param {string[]} labels @param {number} size @param {number} room @returns {Block} */
function wrapped(labels, size, room) {
  const key = [family, size, room, ...labels].join("\n");
  const known = blocks.get(key);
  if (known) return known;
  if (blocks.size > 1000) blocks.clear();
  let [whole, width, count] = [true, 0, 0];
  const texts = labels.map((label) => {
    const lines = linesOf(label).flatMap((given) => {
      const type = /^<su[bp]>/.test(given) ? 0.7 * size : size;
      const fits = (/** @type {string} */ text) => widthOf(text.trimEnd(), type) <= room;
      const own = [""];
      for (const word of fits(given) ? [given] : given.split(/(?<=[^+ ] +|_)(?! )|(?<=-)(?=\p{L})|(?<=\p{Ll}{3})(?=\p{Lu})/u)) {
        if (own.at(-1) && !fits(own.at(-1) + word)) own.push("");
        whole &&= fits(word);
        if (fits(word) || IS_NUMBER.test(word)) own[own.length - 1] += word;
        else {
          const even = widthOf(word, type) / Math.ceil(widthOf(word, type) / Math.max(room - type, type));
          for (const letter of word.match(/<[^>]*>|&[^;]+;|.\p{M}*/gu) ?? []) {
            const line = own[own.length - 1];
            if (line && letter !== " " && (widthOf(line, type) >= even || !fits(`${line}${letter}-`))) {
              own.splice(-1, 1, `${line}-`, "");
            }
            own[own.length - 1] += letter;
          }
        }
      }
      const trimmed = own.length > 1 ? own.map((line) => line.trimEnd()) : own;
      width = Math.max(width, ...trimmed.map((line) => widthOf(line, type)));
      return trimmed;
    });
    count = Math.max(count, label ? lines.length : 0);
    return lines.join("<br>");
  });
  const block = { texts, size, width, height: count * size * LINE, whole };
  blocks.set(key, block);
  return block;
}

/** In the largest type that keeps words whole and lines within `depth`, or else in the least.
 * @param {string[]} labels @param {number} size @param {number} room @param {number} depth */
function shrunk(labels, size, room, depth, least = LEAST_NAME) {
  for (;; size -= 1) {
    const block = wrapped(labels, size, room);
    if (size <= least || (block.whole && block.height <= depth)) return block;
  }
}

/** Wraps a title in place, and gives its height. @param {Part | undefined} title @param {number} size @param {number} room */
function wrapTitle(title, size, room) {
  if (!title?.text) return 0;
  const block = wrapped([title.text], title.font?.size ?? size, room);
  title.text = block.texts[0];
  return block.height;
}

/** The same digits in less room: 170k, 51M. @param {string} text */
function abbreviated(text) {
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
function ticks(ends, length, size, across) {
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
function endsOf(axis, traces, letter) {
  if (axis.range) return axis.range;
  const values = traces.flatMap((own) => (Array.isArray(own[letter]) ? own[letter] : [])).filter(Number.isFinite);
  if (traces.some(({ type }) => type === "bar")) values.push(0);
  return [Math.min(...values), Math.max(...values)];
}

/** Gives a measuring axis its ticks, and the widest one's width.
 * @param {Part} axis @param {Part[]} traces @param {string} letter @param {number} length @param {number} size */
function measure(axis, traces, letter, length, size) {
  if (letter === "x") axis.tickangle = 0;
  if (axis.tickformat || axis.dtick || axis.type === "log") return widthOf(axis.type === "log" ? "100,000" : "100%", size);
  Object.assign(axis, ticks(endsOf(axis, traces, letter), length, size, letter === "x"));
  return wrapped(axis.ticktext ?? ["−0.000"], size, Infinity).width;
}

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

/** Chooses the fullest form of the cells' labels that fits, and gives the height that the plot then needs.
 * `meta.shorter` lists other forms. Its last is used only if the others fail in the least type.
 * @param {Part[]} traces @param {number} width @param {number} height @param {Held} held */
function fitCells(traces, width, height, held) {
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
function fitBeside({ data, layout }, width, height, held) {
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

/** @param {Figure} given @param {number} top The height of the title. @param {Held} held @returns {Figure} */
function fitPlane(given, top, held, mayTurn = true) {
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

/** Blanks an end tick that would reach out of its room, from 0 to `width`.
 * @param {Part} axis @param {number[]} ends @param {number} left @param {number} length @param {number} width @param {number} size */
function dropOverhanging(axis, [low, high], left, length, width, size) {
  axis.ticktext = axis.ticktext?.map((/** @type {string} */ text, /** @type {number} */ i) => {
    const [at, half] = [left + (length * (axis.tickvals[i] - low)) / (high - low), widthOf(text, size) / 2];
    return at < half || at + half > width ? "" : text;
  });
}

/** Surfaces and contours, side by side or, without the room, one above another. An annotation heads each.
 * @param {Figure} figure @param {number} top @returns {Figure} */
function fitPanels({ data, layout }, top) {
  const { width, font: { size } } = layout;
  const keys = Object.keys(layout).filter((key) => /^(scene|xaxis)/.test(key));
  const [flat, count] = [!layout.scene, keys.length];
  for (const key of flat ? [] : keys) {
    for (const letter of "xyz") {
      const wall = layout[key][`${letter}axis`];
      const [low, high] = endsOf(wall, data, letter);
      const corner = letter === "z" ? 0.08 * (high - low) : 0; // where the floor's last tick stands
      const { tickvals, ticktext } = ticks([low + corner, high], 130, 11, false);
      Object.assign(wall, { tickvals, ticktext: ticktext?.map(abbreviated) });
      wall.title.font = { size: shrunk([wall.title.text], size, 140, LINE * size).size };
    }
  }
  if (count === 1) {
    // A scene is scaled by its height, so a tall one would lose its sides.
    const spare = Math.max(0, layout.height - top - 0.9 * width) / 2;
    return { data, layout: { ...layout, margin: { l: 0, r: 0, t: top + spare, b: spare } } };
  }

  const stacked = width < count * LEAST_PANEL;
  const titleSize = Math.round(1.2 * size);
  const left = flat ? measure(layout.yaxis, data, "y", 180, size) + 22 + wrapTitle(layout.yaxis.title, titleSize, 190) : 0;
  const across = width - left - (flat ? 20 : 0);
  const panel = stacked ? across : across / count - 20;
  const head = GAP + most(layout.annotations.map((/** @type {Part} */ note) => wrapTitle(note, size, panel - 20)));
  const under = flat ? most(keys.map((key) => wrapTitle(layout[key].title, titleSize, panel))) + LINE * size + 22 : 0;
  const bar = 22 + LINE * size;
  const margin = { l: left, r: width - left - across, t: (layout.title.text ? top : 0) + head, b: under + bar, autoexpand: false };
  const between = margin.b + head + GAP;
  if (stacked) layout.height = Math.round(margin.t + count * (PANEL_HEIGHT - under + between) - head - GAP);
  const height = layout.height - margin.t - margin.b;
  const share = stacked ? (height - (count - 1) * between) / count / height : 1;
  const floorOf = (/** @type {number} */ i) => (stacked ? Math.max(0, 1 - share - i * (share + between / height)) : 0);
  keys.forEach((key, i) => {
    const domain = [floorOf(i), Math.min(1, floorOf(i) + share)];
    if (flat) {
      measure(layout[key], data, "x", panel, size);
      const spare = stacked ? 20 : 0.017 * across;
      dropOverhanging(layout[key], endsOf(layout[key], data, "x"), i && !stacked ? spare : left, panel, panel + spare + (i && !stacked ? spare : left), size);
    }
    if (!stacked) return;
    Object.assign(layout.annotations[i], { x: 0.5, y: domain[1] });
    if (!flat) return void (layout[key].domain = { x: [0, 1], y: domain });
    const suffix = key.slice("xaxis".length);
    layout[`yaxis${suffix}`] = { ...structuredClone(layout.yaxis), domain, anchor: `x${suffix}` };
    Object.assign(layout[key], { domain: [0, 1], anchor: (data[i].yaxis = `y${suffix}`) });
  });
  [layout.coloraxis, layout.coloraxis2].forEach(({ colorbar, cmin, cmax }, i) => {
    if (stacked) Object.assign(colorbar, { x: 0.5, len: 0.8 });
    Object.assign(colorbar, { yref: "paper", y: floorOf(i + 1) - under / height, yanchor: "top", ypad: 2 });
    Object.assign(colorbar, ticks([cmin, cmax], colorbar.len * across - 20, size, true));
  });
  return { data, layout: { ...layout, margin } };
}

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
  family = layout.font.family;
  const size = layout.title.font.size;
  const title = shrunk([layout.title.text], size, (width - GAP) / 1.06, 2 * size * LINE, 14); // it is bold
  Object.assign(layout.title, { text: title.texts[0], font: { ...layout.title.font, size: title.size } });
  // Plotly hangs a title of several lines from its first baseline.
  if (title.texts[0].includes("<br>")) layout.title.pad.t += 0.7 * title.size;
  const top = Math.ceil(layout.margin.t + Math.max(0, title.height - size * LINE));
  return layout.scene || layout.xaxis2 ? fitPanels(own, top) : fitPlane(own, top, held);
}
