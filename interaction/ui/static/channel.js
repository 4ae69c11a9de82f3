// Carries slider values to the server, one at a time and so no faster than it can answer them.

const LEAST_GAP_MS = 45;
const RESEND_AFTER_MS = 3000;

// The prefix keeps this page's messages apart from those of the same session before a reconnection.
const prefix = Math.random().toString(36).slice(2, 8);
const waiting = [];
let inFlight = null;
let counter = 0;
let sentAt = -Infinity;
let timer = 0;
let server = null;

export const newId = () => `${prefix}-${++counter}`;

export const pendingKeys = (panel) => [inFlight, ...waiting].filter((m) => m?.panel === panel).map((m) => m.key);

// Within one gesture only the newest value matters; separate gestures all arrive, in order.
export function send(panel, gesture, key, value) {
  if (waiting.at(-1)?.gesture === gesture) waiting.pop();
  waiting.push({ panel, gesture, key, value, id: newId() });
  advance();
}

// `ask` resolves to whether a direct answer has settled the move; `report` sends it through Streamlit.
export function connect(ask, report) {
  server = { ask, report };
  advance();
}

export function acknowledge(id) {
  if (inFlight?.id !== id) return;
  const { panel } = inFlight;
  inFlight = null;
  panel.refresh();
  advance();
}

async function advance() {
  if (inFlight || !server) return;
  clearTimeout(timer);
  if (!waiting.length) return;
  const delay = sentAt + LEAST_GAP_MS - performance.now();
  if (delay > 0) return void (timer = setTimeout(advance, delay));
  sentAt = performance.now();
  const { panel, id, gesture, key, value } = (inFlight = waiting.shift());
  const move = { id, gesture, panel: panel.data.name, values: { [key]: value } };
  if (await server.ask(move)) acknowledge(id);
  else insist(move);
}

// A repeat keeps its id, so a server that is only slow does not take it for a new edit.
function insist(move) {
  server.report(move);
  timer = setTimeout(() => (inFlight.panel.element.isConnected ? insist(move) : acknowledge(move.id)), RESEND_AFTER_MS);
}
