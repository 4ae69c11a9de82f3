// Carries slider values to the server one at a time, so a drag never queues up more runs than the server can finish.

const LEAST_GAP_MS = 30;
const RESEND_AFTER_MS = 3000;

// The prefix keeps this page's messages apart from those of the same session before a reconnection.
const prefix = Math.random().toString(36).slice(2, 8);
const waiting = [];
let counter = 0;
let inFlight = null;
let sentAt = 0;
let timer = 0;

export const newId = () => `${prefix}-${++counter}`;

export const isPending = (panel, key) => [inFlight, ...waiting].some((m) => m?.panel === panel && key in m.values);

// Within one gesture only the newest value matters; separate gestures all arrive, in order.
export function send(panel, gesture, key, value) {
  const last = waiting.at(-1);
  if (last?.gesture === gesture) last.values[key] = value;
  else waiting.push({ panel, gesture, values: { [key]: value } });
  if (!inFlight) schedule(next, sentAt + LEAST_GAP_MS - performance.now());
}

export function acknowledge(id) {
  if (inFlight?.id !== id) return;
  const { panel } = inFlight;
  inFlight = null;
  panel.refresh();
  schedule(next, sentAt + LEAST_GAP_MS - performance.now());
}

function schedule(step, delay) {
  clearTimeout(timer);
  if (delay > 0) timer = setTimeout(step, delay);
  else step();
}

function next() {
  inFlight = waiting.shift() ?? null;
  if (inFlight) transmit();
}

function transmit() {
  if (!inFlight.panel.element.isConnected) return next();
  // A repeat keeps its id, so a server that is only slow does not take it for a new edit.
  inFlight.id ??= newId();
  sentAt = performance.now();
  const { id, gesture, values } = inFlight;
  inFlight.panel.report("move", { id, gesture, values });
  schedule(transmit, RESEND_AFTER_MS);
}
