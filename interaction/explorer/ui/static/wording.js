// A figure in words, for those who cannot see it. It imports nothing, so it can be inlined.

/** @typedef {Record<string, any>} Part A trace, an axis or any other part of a Plotly figure. */

const MOST_ITEMS = 60;
const MOST_POINTS = 13;

/** What Plotly shows for its markup. An inert document runs and loads nothing. @param {string} markup */
export const plainText = (markup) =>
  new DOMParser().parseFromString(markup.replaceAll("<br>", " "), "text/html").body.textContent?.trim() ?? "";

/** Evenly spread, with the first and the last. @template T @param {T[]} items @param {number} most */
const someOf = (items, most) =>
  items.length <= most ? items : Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);

/** @param {Part} axis @param {number} value */
function said(axis, value) {
  if (axis.ticktext) return axis.ticktext[Math.round(value)];
  const style = axis.tickformat?.endsWith("%") ? "percent" : "decimal";
  return value.toLocaleString("en-US", { style, maximumSignificantDigits: 3 });
}

/** What the pointer would read or the labels say, or else some points of a line. @param {Part} trace @param {Part} layout */
function itemsOf(trace, { xaxis, yaxis }) {
  if (trace.hovertext && !trace.x?.bdata) return [...new Set(trace.hovertext.flat())];
  if (trace.text && trace.orientation) return trace.text.map((/** @type {string} */ text, /** @type {number} */ i) => `${said(yaxis, i)}: ${text}`);
  if (trace.text && !trace.mode) return trace.text.map((/** @type {string} */ text, /** @type {number} */ i) => `${said(xaxis, i)}: ${text}`);
  if (trace.mode?.includes("lines") && trace.text) {
    return trace.text.flatMap((/** @type {string} */ text, /** @type {number} */ i) => (i % 3 ? [] : [`${text.trim()} to ${trace.text[i + 1].trim()}`]));
  }
  if (!trace.mode?.includes("lines") || !trace.name || !Array.isArray(trace.y)) return [];
  const points = trace.y.flatMap((/** @type {number | null} */ y, /** @type {number} */ i) => (y === null ? [] : [[trace.x[i], y]]));
  return someOf(points, MOST_POINTS).map(([x, y]) => `${said(yaxis, y)} at ${said(xaxis, x)}`);
}

/** @param {{data: Part[], layout: Part}} figure */
export function inWords({ data, layout }) {
  const { xaxis, yaxis } = layout.scene ?? layout;
  const axes = [["Across", xaxis], [layout.scene ? "Along" : "Up", yaxis]].filter(([, axis]) => axis?.title.text);
  const series = data.map((trace) => {
    const items = itemsOf(trace, layout).filter(Boolean);
    const name = layout.showlegend && trace.showlegend !== false && trace.name ? [trace.name] : [];
    const cut = items.length > MOST_ITEMS ? [`${MOST_ITEMS} of ${items.length}`] : [];
    return [...name, ...cut, someOf(items, MOST_ITEMS).join("; ")].filter(Boolean).join(": ");
  });
  const notes = new Set((layout.annotations ?? []).map((/** @type {Part} */ { text }) => text));
  const parts = [layout.title.text, ...axes.map(([way, axis]) => `${way}: ${axis.title.text}`), ...notes, ...series];
  return `${plainText(parts.filter(Boolean).join(". "))}.`;
}
