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

/** To a hundredth of their spread, or finer. @param {Part} axis @param {number[]} values */
function said(axis, values) {
  const isShare = axis.tickformat?.endsWith("%");
  const spread = (Math.max(...values) - Math.min(...values) || Math.abs(values[0]) || 1) * (isShare ? 100 : 1);
  const maximumFractionDigits = Math.min(Math.max(2 - Math.floor(Math.log10(spread)), 0), 20);
  const style = isShare ? "percent" : "decimal";
  return values.map((value) => value.toLocaleString("en-US", { style, maximumFractionDigits }).replace(/^-(?=0%?$)/, "").replace("-", "−"));
}

/** What the pointer would read or the labels say, or else some points of a line. @param {Part} trace @param {Part} layout */
function itemsOf(trace, { xaxis = {}, yaxis = {} }) {
  if (trace.hovertext && !trace.x?.bdata) return trace.hovertext.flat();
  const names = (trace.orientation === "h" ? yaxis : xaxis).ticktext;
  if (trace.text && !trace.mode) return trace.text.map((/** @type {string} */ text, /** @type {number} */ i) => `${names[i]}: ${text}`);
  if (!trace.mode?.includes("lines") || !trace.name || !Array.isArray(trace.y)) return [];
  const places = someOf([...trace.y.keys()].filter((i) => trace.y[i] !== null), MOST_POINTS);
  const [xs, ys] = [said(xaxis, places.map((i) => trace.x[i])), said(yaxis, places.map((i) => trace.y[i]))];
  return ys.map((y, i) => `${y} at ${xs[i]}`);
}

/** @param {{data: Part[], layout: Part}} figure */
export function inWords({ data, layout }) {
  const { xaxis, yaxis } = layout.scene ?? layout;
  const axes = [["Across", xaxis], [layout.scene ? "Along" : "Up", yaxis]].filter(([, axis]) => axis?.title.text);
  const series = data.map((trace) => {
    const items = [...new Set(itemsOf(trace, layout))].filter(Boolean);
    const name = layout.showlegend && trace.showlegend !== false && trace.name ? [trace.name] : [];
    const cut = items.length > MOST_ITEMS ? [`${MOST_ITEMS} of ${items.length}`] : [];
    return [...name, ...cut, someOf(items, MOST_ITEMS).join("; ")].filter(Boolean).join(": ");
  });
  const notes = new Set((layout.annotations ?? []).map((/** @type {Part} */ { text }) => text));
  const parts = [layout.title.text, ...axes.map(([way, axis]) => `${way}: ${axis.title.text}`), ...notes, ...series];
  return `${plainText(parts.filter(Boolean).join(". "))}.`;
}
