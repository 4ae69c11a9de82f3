// Lays out 3D scenes, and charts of several panels.

import { GAP, LINE, most, shrunk, wrapTitle } from "./text.js";
import { abbreviated, dropOverhanging, endsOf, measure, ticks } from "./ticks.js";

/** @import { Figure, Part } from "../fitting.js" */

const LEAST_PANEL = 200;
const PANEL_HEIGHT = 290;

/** Surfaces and contours, side by side or, without the room, one above another. An annotation heads each.
 * @param {Figure} figure @param {number} top @returns {Figure} */
export function fitPanels({ data, layout }, top) {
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
