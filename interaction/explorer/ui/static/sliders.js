// A panel of range inputs, each with a box for typing its value.

import { hurry, newId, pendingKeys, send } from "./channel.js";
import { follow } from "./latest.js";
import { add, readNumber, widthFor, writeNumber } from "./typing.js";

const written = (value) => writeNumber(value, 4, 7);

// In a coalition, one long name must not push the others out of sight.
function shortened(label) {
  const members = label.split(" + ");
  if (members.length === 1 || label.length <= 48) return label;
  const room = Math.max(6, Math.floor(48 / members.length) - 3);
  return members.map((name) => (name.length > room ? `${name.slice(0, room - 3)}…${name.slice(-2)}` : name)).join(" + ");
}

class Row {
  constructor(panel, parent, spec) {
    Object.assign(this, { panel, spec, gesture: null, held: false, typing: false, refused: false });
    this.element = add(parent, "div", { className: "ix-row" });
    const id = `ix-${newId()}`;
    this.label = add(this.element, "label", { htmlFor: id, textContent: shortened(spec.label), title: spec.label });
    this.remark = add(this.element, "small");
    this.range = add(this.element, "input", { type: "range", id, step: "any" });
    this.range.setAttribute("aria-label", spec.label);
    this.box = add(this.element, "input", { type: "text", autocomplete: "off" });
    this.box.setAttribute("aria-label", `${spec.label}, typed value`);
    this.problem = add(this.element, "p", { className: "ix-problem", role: "alert" });

    this.range.onpointerdown = () => Object.assign(this, { held: true, gesture: newId() });
    this.range.onpointerup = this.range.onpointercancel = () => this.release();
    this.range.onblur = () => this.release();
    this.range.oninput = () => this.move(this.snapped(this.range.valueAsNumber));
    this.range.onkeydown = (event) => this.press(event);
    this.box.oninput = () => (this.typing = true);
    this.box.onchange = () => this.typed();
    // What was typed and then taken back raises no change.
    this.box.onblur = () => this.refused || this.stopTyping();
    this.box.onkeydown = ({ key }) => {
      if (key === "Escape") this.stopTyping();
    };
  }

  release() {
    this.held = false;
    this.gesture = null;
    this.update(this.spec);
    hurry();
  }

  snapped(value) {
    const { step, track } = this.spec;
    return track.includes(value) ? value : Number((Math.round(value / step) * step).toPrecision(12));
  }

  // The input has no step of its own, since the browser would round the thumb away from a typed value.
  press(event) {
    const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[event.key];
    if (!steps) return;
    event.preventDefault();
    if (!event.repeat) this.gesture = newId();
    const value = this.snapped(this.shown + steps * this.spec.step);
    this.move(Math.min(Math.max(value, Number(this.range.min)), Number(this.range.max)));
  }

  typed() {
    const { value, problem } = readNumber(this.box.value);
    if (!problem) return this.move(value);
    this.refused = true;
    this.problem.textContent = problem;
  }

  stopTyping() {
    if (this.refused) this.problem.textContent = "";
    this.typing = this.refused = false;
    this.write(this.shown);
  }

  write(value) {
    const text = written(value);
    if (this.box.value !== text) this.box.value = text;
    this.panel.makeRoom(text);
  }

  move(wanted) {
    const [low, high] = this.spec.limits;
    const value = Math.min(Math.max(wanted, low), high);
    this.typing = this.refused = false;
    this.panel.clearProblems();
    if (value !== wanted) this.problem.textContent = `This can only go from ${written(low)} to ${written(high)}.`;
    this.show(value);
    send(this.panel, this.gesture ?? newId(), this.spec.key, value);
    this.panel.element.ariaBusy = true;
  }

  show(value) {
    this.shown = value;
    this.range.value = value;
    this.range.setAttribute("aria-valuetext", written(value));
  }

  update(spec) {
    this.spec = spec;
    const mark = spec.pushed ? (spec.pushed > 0 ? "▲" : "▼") : spec.remark;
    if (this.remark.textContent !== mark) {
      this.remark.textContent = mark;
      this.remark.title = spec.pushed ? "Moved to keep the capacity valid" : "";
    }
    this.element.classList.toggle("ix-pushed", Boolean(spec.pushed));
    const isAhead = this.held || pendingKeys(this.panel).includes(spec.key);
    // The thumb follows the hand, but the figure beside it is the one that the page's numbers belong to.
    if (!this.typing && (this.gesture || !isAhead)) this.write(spec.value);
    if (isAhead) return;
    const low = Math.min(spec.track[0], spec.value);
    const high = Math.max(spec.track[1], spec.value);
    const along = (value) => `${(100 * (Math.min(Math.max(value, low), high) - low)) / (high - low || 1)}%`;
    const state = JSON.stringify([low, high, spec.limits]);
    if (state !== this.state) {
      this.state = state;
      Object.assign(this.range, { min: low, max: high });
      // An iPhone's decimal keypad has no minus key.
      this.box.inputMode = Math.min(low, spec.limits[0]) < 0 ? "text" : "decimal";
      // Ahead of a drag, since a box that grew during one would shift the track under the pointer.
      for (const stop of [low, low + spec.step, high - spec.step, high]) this.panel.makeRoom(written(this.snapped(stop)));
      this.range.style.setProperty("--from", along(spec.limits[0]));
      this.range.style.setProperty("--to", along(spec.limits[1]));
    } else if (spec.value === this.shown) return;
    const isOutdated = this.refused && spec.value !== this.shown;
    this.show(spec.value);
    if (isOutdated) this.stopTyping();
  }
}

class Panel {
  constructor(parent) {
    this.element = add(parent, "div", { className: "ix-sliders" });
  }

  isHeld() {
    return this.rows.some(({ held }) => held);
  }

  // The boxes of a panel share one width, which only grows.
  makeRoom(text) {
    if (widthFor(text) <= this.boxWidth) return;
    this.boxWidth = widthFor(text);
    this.element.style.setProperty("--ix-digits", this.boxWidth);
  }

  clearProblems() {
    for (const row of this.rows) if (!row.typing && row.problem.firstChild) row.problem.textContent = "";
  }

  build(specs) {
    this.element.replaceChildren();
    this.boxWidth = 0;
    let group;
    this.rows = specs.map((spec, i) => {
      if (spec.group !== specs[i - 1]?.group) {
        group = add(this.element, "fieldset");
        add(group, "legend");
      }
      return new Row(this, group, spec);
    });
    this.message = add(this.element, "p", { className: "ix-problem", role: "alert" });
  }

  refresh() {
    const { rows, message } = this.data;
    const shape = JSON.stringify(rows.map((spec) => [spec.key, spec.label]));
    if (shape !== this.shape) this.build(rows);
    this.shape = shape;
    rows.forEach((spec, i) => {
      this.rows[i].update(spec);
      const legend = this.rows[i].element.parentNode.firstChild;
      if (legend.textContent !== spec.group) legend.textContent = spec.group;
    });
    this.element.ariaBusy = pendingKeys(this).length > 0;
    if (this.message.textContent !== message) this.message.textContent = message;
  }
}

export default function ({ data, parentElement }) {
  const panel = (parentElement.panel ??= new Panel(parentElement));
  follow(data.name, data, (newest) => Object.assign(panel, { data: newest }).refresh());
}
