// Values as colours, and a grid of them as a contour map.

/** @typedef {Record<string, any>} Part */

const SHADES = 256;
const LINE_SHARE = 0.45; // how far a contour darkens its pixels

/** A list, from either of Plotly's forms. A packed grid comes out row after row. @param {any} values @returns {number[]} */
export function unpacked(values) {
  if (!values.bdata) return values;
  const text = atob(values.bdata);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return [...new Float64Array(bytes.buffer)];
}

/** @param {Part} axis A colour axis. @returns {(value: number) => number[]} */
export function colouring({ colorscale, cmin, cmax }) {
  /** @type {[number, number[]][]} */
  const stops = colorscale.map((/** @type {[number, string]} */ [at, hex]) => [at, [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16))]);
  const shades = Array.from({ length: SHADES + 1 }, (_, shade) => {
    const next = Math.max(1, stops.findIndex(([at]) => at >= shade / SHADES));
    const [[from, low], [to, high]] = [stops[next - 1], stops[next]];
    return low.map((start, i) => Math.round(start + ((shade / SHADES - from) / (to - from)) * (high[i] - start)));
  });
  return (value) => shades[Math.round(SHADES * Math.min(Math.max((value - cmin) / (cmax - cmin), 0), 1))];
}

/** White or dark grey, whichever has the more contrast by WCAG's measure. @param {number[]} colour */
export function inkFor(colour) {
  const [red, green, blue] = colour.map((level) => ((level / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.286 ? "#fff" : "#444";
}

/** For each of `count` pixels, the index into `ticks` that it stands at, with a fraction.
 * @param {number[]} ticks @param {number} count */
function placesIn(ticks, count) {
  return Float64Array.from({ length: count }, (_, pixel) => {
    const value = ticks[0] + ((pixel + 0.5) / count) * (ticks[ticks.length - 1] - ticks[0]);
    const next = Math.max(1, ticks.findIndex((tick) => tick > value));
    return next - 1 + (value - ticks[next - 1]) / (ticks[next] - ticks[next - 1]);
  });
}

/** Whole pixels for so many even steps from `low` to `high`, and then the same on a contour.
 * @param {number} low @param {number} high @param {(value: number) => number[]} colourOf */
function paletteOf(low, high, colourOf) {
  const colours = Array.from({ length: SHADES + 1 }, (_, shade) => colourOf(low + (shade / SHADES) * (high - low)));
  const dimmed = (/** @type {number} */ share) => colours.flatMap((colour) => [...colour.map((own) => share * own), 255]);
  return new Int32Array(Uint8ClampedArray.from([...dimmed(1), ...dimmed(1 - LINE_SHARE)]).buffer);
}

/** A contour runs where a pixel's level differs from that of the one before or below it.
 * @param {Part} trace @param {number} width @param {number} height @param {(value: number) => number[]} colourOf */
export function contourPixels({ x, y, z, contours: { start, size } }, width, height, colourOf) {
  const [grid, columns, rows] = [unpacked(z), placesIn(x, width), placesIn(y, height)];
  const known = grid.filter(Number.isFinite);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const picture = new ImageData(width, height);
  if (!known.length) return picture;
  const [line, levels, lefts] = [new Float64Array(x.length), new Float64Array(width), Int32Array.from(columns)];
  const [pixels, palette] = [new Int32Array(picture.data.buffer), paletteOf(low, high, colourOf)];
  const [perShade, perLevel] = [SHADES / (high - low || 1), 1 / size];
  for (let row = 0; row < height; row += 1) {
    const [first, up] = [Math.floor(rows[row]) * x.length, rows[row] % 1];
    for (let i = 0; i < line.length; i += 1) line[i] = (1 - up) * grid[first + i] + up * grid[first + line.length + i];
    for (let column = 0, at = width * (height - 1 - row); column < width; column += 1, at += 1) {
      const left = lefts[column];
      const value = line[left] + (columns[column] - left) * (line[left + 1] - line[left]);
      const level = Math.floor((value - start) * perLevel + 1e-9);
      const onContour = (row > 0 && level !== levels[column]) || (column > 0 && level !== levels[column - 1]);
      levels[column] = level;
      if (!Number.isNaN(value)) pixels[at] = palette[(((value - low) * perShade + 0.5) | 0) + (onContour ? SHADES + 1 : 0)];
    }
  }
  return picture;
}
