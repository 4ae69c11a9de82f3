// A table of ordinary inputs. Streamlit's own grid discards 2e9 and 2,5, and loses the focus at each edit.

import { newId } from "./channel.js";
import { add, readNumber, widthFor, writeNumber } from "./typing.js";

const ROW_STEPS = { Enter: 1, ArrowDown: 1, ArrowUp: -1 };

class Grid {
  constructor(parent) {
    this.element = add(parent, "div", { className: "ix-grid" });
    this.problem = add(parent, "p", { className: "ix-problem", role: "alert" });
    this.inputs = [];
    this.pending = []; // every entry is sent until it is acknowledged, since the server keeps only the last message
    this.faulty = false;
  }

  build({ label, columns, rows }) {
    const focused = this.inputs.flat().find((input) => input === document.activeElement);
    if (focused) focused.onblur = null; // half a number is no entry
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
    // Typing goes on where it was, if that row is still there.
    const same = focused && this.inputs[rows.findIndex(([name]) => name === this.names[focused.row])]?.[focused.column];
    if (!same) return;
    const { value, checked, shown, typing, selectionStart, selectionEnd } = focused;
    Object.assign(same, { value, checked, shown, typing }).focus();
    if (same.type === "text") same.setSelectionRange(selectionStart, selectionEnd);
  }

  input(parent, place) {
    const input = add(parent, "input", { ...place, type: place.kind === "check" ? "checkbox" : "text", autocomplete: "off" });
    input.oninput = () => (place.kind === "check" ? this.take([input]) : (input.typing = true));
    input.onblur = () => input.typing && this.take([input]);
    input.onpaste = (event) => this.paste(input, event);
    input.onkeydown = (event) => this.press(input, event);
    return input;
  }

  press(input, event) {
    if (event.key === "Escape") {
      this.write(input, input.shown);
      this.showStatus();
    }
    if (!(event.key in ROW_STEPS) || event.isComposing) return;
    event.preventDefault();
    if (input.typing) this.take([input]);
    const next = this.inputs[input.row + ROW_STEPS[event.key]]?.[input.column];
    next?.focus();
    next?.select();
  }

  // Cells copied from a spreadsheet fill down and to the right.
  paste(first, event) {
    const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.flat().length < 2) return;
    event.preventDefault();
    const filled = lines.flatMap((cells, i) => cells.map((text, j) => [this.inputs[first.row + i]?.[first.column + j], text]));
    if (filled.some(([input]) => input?.type !== "text" || input.disabled)) {
      this.problem.textContent = `${lines.length} rows of ${lines[0].length} do not fit from here. Nothing was pasted.`;
    } else this.take(filled.map(([input, value]) => Object.assign(input, { value })));
  }

  take(inputs) {
    for (const input of inputs) {
      const { kind, row, column } = input;
      const { value, problem } = kind === "number" ? readNumber(input.value) : { value: kind === "check" ? input.checked : input.value.trim().toWellFormed() };
      Object.assign(input, { problem, typing: false, ariaInvalid: Boolean(problem) });
      if (problem) continue;
      this.write(input, value); // as it was understood
      this.pending.push({ id: newId(), row, name: this.names[row], column, value });
      if (column === 0) this.names[row] = value;
    }
    this.showStatus();
    if (this.pending.length) this.report("entries", [...this.pending]);
  }

  write(input, value) {
    Object.assign(input, { shown: value, typing: false, problem: undefined, ariaInvalid: false });
    if (input.kind === "check") input.checked = value;
    else input.value = typeof value === "number" ? writeNumber(value, 7, 10) : value;
    if (input.kind === "number") input.style.minWidth = `calc(${widthFor(input.value)}ch + 0.9em)`;
  }

  showStatus() {
    const problem = this.inputs.flat().find((input) => input?.problem)?.problem ?? "";
    if (this.problem.textContent !== problem) this.problem.textContent = problem;
    if (this.faulty !== Boolean(problem)) this.report("faulty", (this.faulty = Boolean(problem)));
    this.element.ariaBusy = this.pending.length > 0;
  }

  show(data) {
    const { columns, rows, acknowledged } = data;
    this.pending.splice(0, this.pending.findIndex(({ id }) => id === acknowledged) + 1);
    if (this.pending.length) return;
    const names = rows.map(([name]) => name);
    if (JSON.stringify(names) !== JSON.stringify(this.names)) this.build(data);
    this.names = names;
    for (const input of this.inputs.flat().filter(Boolean)) {
      const [value, name] = [rows[input.row][input.column], names[input.row]];
      input.ariaLabel = `${name || "new row"}, ${columns[input.column][0]}`;
      input.disabled = value === null; // a cell that does not apply to its row
      input.placeholder = input.disabled ? "–" : input.column ? "" : "add a name";
      if (!input.typing && value !== input.shown) this.write(input, value);
    }
    this.showStatus();
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const grid = (parentElement.grid ??= new Grid(parentElement));
  grid.report = setStateValue;
  grid.show(data);
}
