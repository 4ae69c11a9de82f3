// Measures text, and wraps or shrinks it into a given room.

/** @import { Part } from "../fitting.js" */

/** @typedef {{texts: string[], size: number, width: number, height: number, whole: boolean}} Block */

export const LINE = 1.3; // Plotly's line spacing
export const LEAST_NAME = 11;
export const GAP = 7;
const IS_NUMBER = /^[ (~+−]*[\d.][\d.,e-]*\D{0,4}$/; // which is never split, since its parts would read as numbers

const pen = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} */
const widths = new Map();
/** @type {Map<string, Block>} */
const blocks = new Map(); // a drag changes few labels
let family = "";
document.fonts.addEventListener("loadingdone", () => [widths, blocks].forEach((own) => own.clear()));

/** @param {number[]} values */
export const most = (values) => values.reduce((a, b) => Math.max(a, b), 0);
/** @param {string} text */
const linesOf = (text) => text.split("<br>");

/** The font in which all that follows is measured. @param {string} name */
export function useFont(name) {
  family = name;
}

/** The width of one line of Plotly's markup. @param {string} line @param {number} size */
export function widthOf(line, size) {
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
export function wrapped(labels, size, room) {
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
export function shrunk(labels, size, room, depth, least = LEAST_NAME) {
  for (;; size -= 1) {
    const block = wrapped(labels, size, room);
    if (size <= least || (block.whole && block.height <= depth)) return block;
  }
}

/** Wraps a title in place, and gives its height. @param {Part | undefined} title @param {number} size @param {number} room */
export function wrapTitle(title, size, room) {
  if (!title?.text) return 0;
  const block = wrapped([title.text], title.font?.size ?? size, room);
  title.text = block.texts[0];
  return block.height;
}
