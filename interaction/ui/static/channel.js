// Carries slider values to the server, no faster than it can answer them.

const LEAST_GAP_MS = 70;
const RESEND_AFTER_MS = 3000;

// The prefix keeps this page's messages apart from those of the same session before a reconnection.
const prefix = Math.random().toString(36).slice(2, 8);
const waiting = [];
let inFlight = [];
let counter = 0;
let sentAt = 0;
let timer = 0;
let report = null;

export const newId = () => `${prefix}-${++counter}`;

export const isPending = (panel, key) => [...inFlight, ...waiting].some((m) => m.panel === panel && m.key === key);

// Within one gesture only the newest value matters; separate gestures all arrive, in order.
export function send(panel, gesture, key, value) {
  if (waiting.at(-1)?.gesture === gesture) waiting.pop();
  waiting.push({ panel, gesture, key, value, id: newId() });
  advance();
}

export function connect(reporter) {
  report = reporter;
}

export function acknowledge(id) {
  const answered = inFlight.splice(0, inFlight.findIndex((message) => message.id === id) + 1);
  answered.at(-1)?.panel.refresh();
  advance();
}

function advance() {
  clearTimeout(timer);
  inFlight = inFlight.filter(({ panel }) => panel.element.isConnected);
  // The server keeps only the newest of the messages that wait for it, so a second may go early only if it
  // supersedes the first. It then works on one while the browser draws the other.
  const mayGo = waiting.length && inFlight.length < 2 && inFlight.every(({ gesture }) => gesture === waiting[0].gesture);
  if (!report || (!mayGo && !inFlight.length)) return;
  const delay = sentAt + (mayGo ? LEAST_GAP_MS : RESEND_AFTER_MS) - performance.now();
  if (delay > 0) return void (timer = setTimeout(advance, delay));
  if (mayGo) inFlight.push(waiting.shift());
  // A repeat keeps its id, so a server that is only slow does not take it for a new edit.
  const { panel, id, gesture, key, value } = inFlight.at(-1);
  sentAt = performance.now();
  report({ id, gesture, panel: panel.data.name, values: { [key]: value } });
  advance();
}
