// What is wrong with the labels on a page, measured from the boxes of the text as it is drawn.

/** @param {Element} line A line's box, without the blank that a font keeps above and below its letters. */
function inkOf(line) {
  const { left, right, top, bottom } = line.getBoundingClientRect();
  const upright = !/rotate\(-?90/.test(line.closest("text")?.getAttribute("transform") ?? "");
  const [dx, dy] = upright ? [0, 0.2 * (bottom - top)] : [0.2 * (right - left), 0];
  return { left: left + dx, right: right - dx, top: top + dy, bottom: bottom - dy };
}

/** @typedef {ReturnType<typeof inkOf>} Box */
/** @param {Box} a @param {Box} b */
const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
/** @param {Box} a @param {Box} b */
const within = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;

/** @param {Element} text @returns {Box | undefined} */
function cellOf(text) {
  const map = text.closest(".hm");
  const image = map?.querySelector("image")?.getBoundingClientRect();
  if (!image) return;
  const { z } = Reflect.get(map ?? {}, "__data__")[0];
  const [own, across, down] = [text.getBoundingClientRect(), image.width / z[0].length, image.height / z.length];
  const left = image.left + across * Math.floor((own.left + own.width / 2 - image.left) / across);
  const top = image.top + down * Math.floor((own.top + own.height / 2 - image.top) / down);
  return { left, right: left + across, top, bottom: top + down };
}

/** @param {Element} chart */
function faultsOf(chart) {
  const frame = chart.getBoundingClientRect();
  const texts = [...chart.querySelectorAll("text")].filter((text) => !text.closest(".hoverlayer, .contourlabels"));
  const lines = texts.flatMap((text) => {
    const parts = [...text.querySelectorAll(".line")];
    return (parts.length ? parts : [text]).map((line) => ({ text, words: line.textContent?.trim() ?? "", box: inkOf(line) }));
  }).filter(({ words, box }) => words && box.right > box.left);
  const faults = lines.length || chart.querySelector("canvas") ? [] : ["no labels"];
  lines.forEach(({ text, words, box }, i) => {
    if (words.includes("…")) faults.push(`shortened: ${words}`);
    if (!within(box, frame)) faults.push(`cut: ${words}`);
    if (!within(box, cellOf(text) ?? box)) faults.push(`outside its cell: ${words}`);
    if (parseFloat(text.style.fontSize) < 9) faults.push(`too small: ${words}`);
    if (/\de\+?\d|\d{5}/.test(words.replace(/\.\d+/g, ""))) faults.push(`hard to read: ${words}`);
    for (const other of lines.slice(i + 1)) {
      if (other.text !== text && touch(box, other.box)) faults.push(`overprinted: ${words} and ${other.words}`);
    }
  });
  return faults;
}

export function labelFaults() {
  const shown = (/** @type {string} */ selector) => [...document.querySelectorAll(selector)].filter((own) => own.clientWidth);
  const cut = shown(".ix-row label").filter((own) => own.scrollHeight > own.clientHeight + 6 || own.scrollWidth > own.clientWidth + 1);
  return [...shown(".ix-chart").flatMap(faultsOf), ...cut.map((own) => `cut slider: ${own.textContent}`)];
}
