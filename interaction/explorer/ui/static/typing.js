// What the boxes for numbers share: reading what was typed, and writing a number into the room there is.

const MULTIPLE_OF_PI = /^(.*?)\*?(?:pi|π)$/i;
const CURRENCY = /^([-+]?)\p{Sc}\s*|\s*\p{Sc}$/u;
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
  const [, amount, percent] = text.replace(CURRENCY, "$1").match(/^(.*?)(%?)$/s);
  const parts = amount.split("/").map((part) => part.trim());
  // Decimals seldom end in 0 and prices seldom have three, so 1,500 and $1,234 are thousands. 1,234 and €1.500 may be.
  const twoWays = CURRENCY.test(text) ? /^([-+]?[1-9]\d{0,2})\.(\d{3})$/ : /^([-+]?[1-9]\d{0,2}),(\d\d[1-9])$/;
  const [unclear, left, right] = parts.map((part) => part.match(twoWays)).find(Boolean) ?? [];
  if (unclear) return { problem: `“${text}” can be read two ways. Write just ${left}${right} or ${Number(`${left}.${right}`)}.` };
  const [above, below = 1, ...more] = parts.map((part) => factor(withoutMarks(part)));
  const value = more.length ? NaN : percent ? Number((above / below / 100).toPrecision(15)) : above / below;
  return Number.isFinite(value) ? { value } : { problem: `“${text}” is not a number. Type one such as 0.25, 1/3, 5% or 2e-6.` };
}

// With as many of the digits as fit: a box would otherwise cut the end off, which may be the exponent.
export function writeNumber(value, digits, room) {
  for (; ; digits--) {
    const rounded = Number(value.toPrecision(digits));
    const forms = [String(Math.abs(value) >= 10 ** digits ? Math.round(value) : rounded), rounded.toExponential()];
    const fitting = forms.map((form) => form.replace("e+", "e")).find((form) => form.length <= room);
    if (fitting || digits === 1) return fitting ?? forms[1];
  }
}
