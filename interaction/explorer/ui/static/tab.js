// The browser's side of tab.py. sessionStorage belongs to one tab, and goes with it.

/** @typedef {{ shelf: string[], parts: Record<string, string | null> }} Store */

const STORE = "ix-store";
const OUTLINE = "ix-outline";

/** @type {Store} */
let held = { shelf: [], parts: {} };
/** @type {(why: "refused" | "lacking") => void} */
let complain = () => {};

/** @param {Store} store */
const listing = ({ shelf, parts }) => JSON.stringify([shelf, Object.keys(parts)]);

/** All that the tab has kept, for a new session. */
export function stored() {
  try {
    const { shelf = [], parts = {} } = JSON.parse(sessionStorage.getItem(STORE) ?? "{}");
    const found = { outline: sessionStorage.getItem(OUTLINE) ?? "", shelf: [...shelf], parts: Object.values(parts) };
    held = { shelf, parts };
    return found;
  } catch {
    return { outline: "", shelf: [], parts: [] }; // a refusal is reported once there is something to store
  }
}

/**
 * @param {string} key
 * @param {string} text
 */
function write(key, text) {
  try {
    sessionStorage.setItem(key, text);
  } catch {
    if (text) complain("refused");
  }
}

/** @param {string} outline */
export const storeOutline = (outline) => write(OUTLINE, outline);

/**
 * Returns whether anything has changed.
 * @param {Store | null} wanted A part that was sent before has no text.
 * @param {typeof complain} onFailure
 */
export function store(wanted, onFailure) {
  complain = onFailure;
  if (!wanted || listing(wanted) === listing(held)) return false;
  const parts = Object.entries(wanted.parts).map(([name, text]) => [name, text ?? held.parts[name]]);
  if (parts.some(([, text]) => !text)) {
    complain("lacking");
    return false;
  }
  held = { shelf: wanted.shelf, parts: Object.fromEntries(parts) };
  write(STORE, JSON.stringify(held));
  return true;
}
