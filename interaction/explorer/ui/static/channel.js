// Carries slider values to the server, one at a time and so no faster than it can answer them.

const LEAST_GAP_MS = 14; // about a frame
const RESEND_AFTER_MS = 3000;
const BEHIND_AFTER_MS = 400;

// The prefix keeps this page's messages apart from those of the same session before a reconnection.
const prefix = Math.random().toString(36).slice(2, 8);
const waiting = [];
let inFlight = [];
let counter = 0;
let nextAt = -Infinity;
let timer = 0;
let dimming = 0;
let server = null;

export const newId = () => `${prefix}-${++counter}`;

export const pendingKeys = (panel) => [...inFlight, ...waiting].filter((m) => m.panel === panel).map((m) => m.key);

const asMove = ({ panel, id, gesture, key, value }) => ({ id, gesture, panel: panel.data.name, values: { [key]: value } });

// Within one gesture only the newest value matters; separate gestures all arrive, in order.
export function send(panel, gesture, key, value) {
  if (waiting.at(-1)?.gesture === gesture) waiting.pop();
  waiting.push({ panel, gesture, key, value, id: newId() });
  advance();
}

// The value that a slider is let go at does not wait out a busy server's pause.
export function hurry() {
  nextAt = -Infinity;
  advance();
}

// `ask` resolves to the direct answer to a move, if there is one; `report` sends moves through Streamlit.
export function connect(ask, report) {
  server = { ask, report };
  advance();
}

export function acknowledge(id) {
  if (inFlight.at(-1)?.id !== id) return;
  const answered = inFlight;
  inFlight = [];
  clearTimeout(dimming);
  document.body.classList.remove("ix-behind");
  for (const { panel } of answered) panel.refresh();
  advance();
}

async function advance() {
  if (inFlight.length || !server) return;
  clearTimeout(timer);
  if (!waiting.length) return;
  const delay = nextAt - performance.now();
  if (delay > 0) return void (timer = setTimeout(advance, delay));
  nextAt = performance.now() + LEAST_GAP_MS;
  // What is on the page fades if it is left standing beside a slider that has moved on.
  dimming = setTimeout(() => document.body.classList.add("ix-behind"), BEHIND_AFTER_MS);
  const asked = (inFlight = [waiting.shift()]);
  const answer = await server.ask(asMove(asked[0]));
  if (inFlight !== asked) return; // it has gone through Streamlit in the meantime
  if (answer?.pause && asked[0].panel.isHeld()) nextAt = performance.now() + answer.pause;
  if (answer?.settled) acknowledge(asked[0].id);
  else insist();
}

// A repeat keeps its ids, so a server that is only slow does not take it for a new edit.
function insist() {
  const { panel, id } = inFlight.at(-1);
  server.report(inFlight.map(asMove));
  clearTimeout(timer);
  timer = setTimeout(() => (panel.element.isConnected ? insist() : acknowledge(id)), RESEND_AFTER_MS);
}

// Every other control speaks through Streamlit. What is left of a drag must get there first, or Undo would miss it.
function getAhead({ target }) {
  const left = [...inFlight, ...waiting];
  if (!server || !left.length || target.closest?.(".ix-sliders")) return;
  waiting.length = 0;
  inFlight = left.filter(({ gesture }, i) => gesture !== left[i + 1]?.gesture);
  insist();
}

// A typed value sets out only as its box is left, which is after the press.
for (const event of ["pointerdown", "keydown", "focusin", "click"]) addEventListener(event, getAhead, { capture: true });
