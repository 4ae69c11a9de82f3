// Shows a heatmap's new numbers within the frame. Plotly takes several frames to redraw one, and catches up later.

const SVG = "http://www.w3.org/2000/svg";
const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

function colourOf(value, { cmax, colorscale }) {
  const [middle, end] = [colorscale[1], colorscale[value < 0 ? 0 : 2]].map(([, hex]) => channels(hex));
  const along = Math.min(Math.abs(value) / cmax, 1);
  return middle.map((start, i) => Math.round(start + along * (end[i] - start)));
}

// False, with nothing touched, unless the figure is one heatmap with a plain label in each of the same cells.
export function repaintCells(plot, { data: [trace, ...others], layout }) {
  if (trace.type !== "heatmap" || others.length) return false;
  const cells = trace.z.flatMap((row, y) => row.map((z, x) => ({ x, y, z, text: trace.text?.[y][x] })));
  const filled = cells.filter(({ z }) => z !== null);
  const labels = plot.querySelectorAll(".heatmap-label text");
  const image = plot.querySelector(".hm image");
  if (!image || labels.length !== filled.length || filled.some(({ text }) => !text || /[<&]/.test(text))) return false;

  const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => Number(image.getAttribute(name)));
  const [across, down] = [width / trace.z[0].length, height / trace.z.length];
  const placed = (label, { x, y }) =>
    Math.floor((label.getAttribute("x") - left) / across) === x && Math.floor((label.getAttribute("y") - top) / down) === y;
  if (!filled.every((cell, i) => placed(labels[i], cell) && !labels[i].children.length)) return false;

  let cover = plot.querySelector(".ix-cells");
  if (!cover) {
    cover = document.createElementNS(SVG, "g");
    cover.classList.add("ix-cells");
    for (const { x, y } of filled) {
      const box = { x: left + x * across + trace.xgap / 2, y: top + y * down + trace.ygap / 2 };
      const sides = { width: across - trace.xgap, height: down - trace.ygap };
      const cell = cover.appendChild(document.createElementNS(SVG, "rect"));
      for (const [name, value] of Object.entries({ ...box, ...sides })) cell.setAttribute(name, value);
    }
    image.after(cover);
  }
  filled.forEach(({ z, text }, i) => {
    const [red, green, blue] = colourOf(z, layout.coloraxis);
    cover.children[i].setAttribute("fill", `rgb(${red},${green},${blue})`);
    labels[i].textContent = text;
    labels[i].style.fill = 0.299 * red + 0.587 * green + 0.114 * blue < 128 ? "#fff" : "#444";
  });
  return true;
}

export function uncoverCells(plot) {
  plot.querySelector(".ix-cells")?.remove();
}
