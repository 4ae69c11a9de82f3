// What the boxes for numbers share: reading what was typed, and writing a number into the room there is.

const MULTIPLE_OF_PI = /^(.*?)\*?(?:pi|π)$/i;

export function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function factor(text) {
  const [, times] = text.match(MULTIPLE_OF_PI) ?? [];
  if (times !== undefined) return Math.PI * ({ "": 1, "-": -1 }[times] ?? factor(times));
  return /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

// Gives { value } or { problem }.
export function readNumber(typed) {
  const text = typed.trim().replaceAll("−", "-");
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(text)) return { problem: `“${text}” can be read two ways. Write it without a comma.` };
  const [above, below = 1, ...more] = text.replaceAll(",", ".").split("/").map((part) => factor(part.trim()));
  const value = more.length ? NaN : above / below;
  return Number.isFinite(value) ? { value } : { problem: `“${text}” is not a number. Type one such as 0.25, 1/3 or 2e-6.` };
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
