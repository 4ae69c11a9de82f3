// What the boxes for numbers share: reading what was typed, and writing a number that can be typed back.

const MULTIPLE_OF_PI = /^(.*?)\*?(?:pi|π)$/i;
const CURRENCY = /^([-+]?)\p{Sc}\s*|\s*\p{Sc}$/u;
const SCALES = { thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 };
const SCALED = new RegExp(`^(.*?)\\s*(%|${Object.keys(SCALES).join("|")})?$`, "is");
const THOUSANDS = /^([-+]?[1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;

export function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function factor(text) {
  const [, times] = text.match(MULTIPLE_OF_PI) ?? [];
  if (times !== undefined) return Math.PI * ({ "": 1, "-": -1 }[times] ?? factor(times));
  return /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

// A lone point is a decimal point, and so is a comma that does not mark off threes.
function withoutMarks(text) {
  const [, whole, mark, decimals] = text.match(THOUSANDS) ?? [];
  if (!whole || (mark === "." && Number.isFinite(Number(text)))) return text.replaceAll(",", ".");
  return `${whole.replaceAll(mark, "")}.${decimals ?? ""}`;
}

// Gives { value } or { problem }.
export function readNumber(typed) {
  const text = typed.trim().replaceAll("−", "-");
  const [, amount, suffix] = text.replace(CURRENCY, "$1").match(SCALED);
  const parts = amount.split("/").map((part) => part.trim());
  // Decimals seldom end in 0 and prices seldom have three, so 1,500 and $1,234 are thousands. 1,234 and €1.500 may be.
  const twoWays = CURRENCY.test(text) ? /^([-+]?[1-9]\d{0,2})\.(\d{3})$/ : /^([-+]?[1-9]\d{0,2}),(\d\d[1-9])$/;
  const [unclear, left, right] = parts.map((part) => part.match(twoWays)).find(Boolean) ?? [];
  if (unclear) return { problem: `“${text}” can be read two ways. Write just ${left}${right} or ${Number(`${left}.${right}`)}.` };
  const [above, below = 1, ...more] = parts.map((part) => factor(withoutMarks(part)));
  const scale = suffix === "%" ? 0.01 : SCALES[suffix?.toLowerCase()];
  const value = more.length ? NaN : scale ? Number(((above / below) * scale).toPrecision(15)) : above / below;
  return Number.isFinite(value) ? { value } : { problem: `“${text}” is not a number. Type one such as 0.25, 1/3, 5% or 40 million.` };
}

// As people write it, and as readNumber takes it back: 0.00025, 40,000,000, 1.5 billion.
export function writeNumber(value, digits, roomWithExponent) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size && (size < 1e-6 || size >= 1e15)) return withExponent(value, digits, roomWithExponent); // as in maths/digits.py
  if (size < 1e4) return String(rounded);
  const word = ["trillion", "billion"].find((name) => size >= SCALES[name]);
  if (word) return `${Number((rounded / SCALES[word]).toPrecision(digits))} ${word}`;
  const plain = String(size < 10 ** digits ? rounded : Math.round(value));
  const grouped = plain.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
  return readNumber(grouped).problem ? plain : grouped; // 12,345 could be read two ways
}

function withExponent(value, digits, room) {
  const text = Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  return text.length <= room || digits === 1 ? text : withExponent(value, digits - 1, room);
}

// In digits, as CSS's unit ch counts. A mark, a space or a thin letter takes half of one.
export const widthFor = (text) => text.length - text.replace(/[^,. il]/g, "").length / 2;
