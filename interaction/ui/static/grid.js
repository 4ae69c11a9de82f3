// A table of ordinary inputs. Streamlit's own grid drops the e of 2e9 and a decimal comma, and loses the focus.

import { newId } from "./channel.js";
import { add, readNumber, writeNumber } from "./typing.js";

const ROW_STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

class Grid {
  constructor(parent) {
    this.element = add(parent, "div", { className: "ix-grid" });
    this.problem = add(parent, "p", { className: "ix-problem", role: "alert" });
    this.pending = []; // every entry is sent until it is acknowledged, since the server keeps only the last message
  }

  build({ label, columns, rows }) {
    const focused = this.inputs?.flat().find((input) => input === document.activeElement);
    this.element.replaceChildren();
    const table = add(this.element, "table", { ariaLabel: label });
    const head = table.createTHead().insertRow();
    for (const [title, kind] of columns) add(head, "th", { textContent: title, scope: "col", className: `ix-${kind}` });
    const body = table.createTBody();
    this.inputs = rows.map((cells, row) => {
      const line = body.insertRow();
      return columns.map(([, kind], column) => {
        if (kind === "label") return void add(line, "th", { textContent: cells[column], scope: "row" });
        return this.input(add(line, "td", { className: `ix-${kind}` }), { kind, row, column });
      });
    });
    if (focused) this.inputs[focused.row]?.[focused.column]?.focus();
  }

  input(parent, place) {
    const input = add(parent, "input", { ...place, type: place.kind === "check" ? "checkbox" : "text", autocomplete: "off" });
    input.oninput = () => (input.typing = true);
    input.onchange = () => this.take([input]);
    input.onblur = () => (input.typing = false); // what was typed and taken back raises no change
    input.onpaste = (event) => this.paste(input, event);
    input.onkeydown = (event) => {
      const next = this.inputs[input.row + ROW_STEPS[event.key]]?.[input.column];
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.select();
    };
    return input;
  }

  // Cells copied from a spreadsheet fill down and to the right.
  paste(first, event) {
    const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.flat().length < 2) return;
    event.preventDefault();
    const filled = lines.flatMap((cells, i) => cells.map((text, j) => [this.inputs[first.row + i]?.[first.column + j], text]));
    if (filled.some(([input]) => input?.type !== "text")) {
      this.problem.textContent = `${lines.length} rows of ${lines[0].length} do not fit from here. Nothing was pasted.`;
    } else this.take(filled.map(([input, value]) => Object.assign(input, { value })));
  }

  take(inputs) {
    for (const input of inputs) {
      const { kind, row, column } = input;
      const { value, problem } = kind === "number" ? readNumber(input.value) : { value: kind === "check" ? input.checked : input.value };
      Object.assign(input, { problem, typing: false, ariaInvalid: Boolean(problem) });
      if (problem) continue;
      input.shown = value;
      this.pending.push({ id: newId(), row, column, value });
    }
    this.showStatus();
    if (this.pending.length) this.report([...this.pending]);
  }

  showStatus() {
    const problem = this.inputs.flat().find((input) => input?.problem)?.problem ?? "";
    if (this.problem.textContent !== problem) this.problem.textContent = problem;
    this.element.ariaBusy = this.pending.length > 0;
  }

  show(data) {
    const { columns, rows, acknowledged } = data;
    this.pending.splice(0, this.pending.findIndex(({ id }) => id === acknowledged) + 1);
    if (this.pending.length) return;
    const shape = JSON.stringify([columns, rows.map((cells) => cells.filter((_, j) => columns[j][1] === "label"))]);
    if (shape !== this.shape) this.build(data);
    this.shape = shape;
    for (const input of this.inputs.flat().filter(Boolean)) {
      const [value, name] = [rows[input.row][input.column], rows[input.row][0]];
      input.ariaLabel = `${name || "new row"}, ${columns[input.column][0]}`;
      input.placeholder = name ? "" : "add a name";
      input.hidden = value === null;
      if (input.typing || value === input.shown) continue;
      Object.assign(input, { shown: value, problem: undefined, ariaInvalid: false });
      if (input.kind === "check") input.checked = value;
      else input.value = typeof value === "number" ? writeNumber(value, 7, 10) : value;
    }
    this.showStatus();
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const grid = (parentElement.grid ??= new Grid(parentElement));
  grid.report = (entries) => setStateValue("entries", entries);
  grid.show(data);
}
