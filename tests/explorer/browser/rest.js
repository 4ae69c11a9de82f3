// Tells when the app has finished answering what was last done to it. `App.settle` puts this into the page.

const CALM_MS = 40; // when nothing is known to be on its way
const DOUBT_MS = 400; // when something may be
const UNANSWERED_MS = 15000; // a restarted server ignores some requests
// The first byte of these fields in Streamlit's messages, and the status of a run that goes on as another.
const [RERUN_SCRIPT, HASH, METADATA, SCRIPT_FINISHED, CUT_SHORT] = [0x5a, 0x0a, 0x12, 0x30, 2];

/** @typedef {{ drawing: boolean, stale: boolean, plot: HTMLElement }} Chart */
/** @param {Element & { chart?: Chart, panel?: object, grid?: object, ready?: boolean }} component */
const isUnfinished = ({ chart, panel, grid, ready }) =>
  chart ? chart.drawing || (chart.stale && chart.plot.offsetWidth) : !panel && !grid && !ready;

function looksBusy() {
  const components = [...document.querySelectorAll('[data-testid^="stBidiComponent"]')];
  return !document.querySelector('[data-test-script-state="notRunning"]') ||
    document.querySelector('[data-testid="stSkeleton"], [class^="ix-"][aria-busy="true"]') ||
    !components.length || components.some(isUnfinished);
}

const isLoading = () => document.fonts.status === "loading" || [...document.images].some((image) => !image.complete);

// A button that moves between the press and the release is not clicked. Spinners never end, and move nothing else.
const isMoving = () =>
  document.getAnimations().some(({ playState, effect }) => playState === "running" && effect?.getComputedTiming().endTime !== Infinity);

/** @param {Uint8Array} message */
function endsRun(message) {
  let at = 0;
  while ([HASH, METADATA].includes(message[at]) && message[at + 1] < 128) at += 2 + message[at + 1];
  return message[at] === SCRIPT_FINISHED && message[at + 1] !== CUT_SHORT;
}

/** The page shows that a script is running only once the server has said so, which a busy one does late. */
function watchRuns() {
  const runs = { owed: 0, unanswered: false };
  /** @param {MessageEvent} event */
  const receive = ({ data }) => {
    if (endsRun(new Uint8Array(data))) Object.assign(runs, { owed: Math.max(0, runs.owed - 1), unanswered: false });
  };
  const lose = () => (runs.unanswered = false);
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (/** @type {Parameters<typeof send>[0]} */ message) {
    this.addEventListener("message", receive);
    this.addEventListener("close", lose);
    if (message instanceof Uint8Array && message[0] === RERUN_SCRIPT) Object.assign(runs, { owed: runs.owed + 1, unanswered: true });
    send.call(this, message);
  };
  return runs;
}

/** @param {() => void} stir Is called whenever a short timer or a request ends. */
function watchErrands(stir) {
  const errands = new Set();
  /** @param {unknown} errand */
  const end = (errand) => errands.delete(errand) && stir();
  const { setTimeout, clearTimeout, fetch } = globalThis;
  Object.assign(globalThis, {
    /** @param {() => void} callback @param {unknown[]} rest */
    setTimeout(callback, delay = 0, ...rest) {
      const timer = setTimeout(callback, delay, ...rest);
      if (delay <= DOUBT_MS) errands.add(timer);
      if (delay <= DOUBT_MS) setTimeout(() => end(timer), delay);
      return timer;
    },
    /** @param {number} timer */
    clearTimeout(timer) {
      errands.delete(timer);
      clearTimeout(timer);
    },
    /** @param {Parameters<typeof fetch>} request */
    fetch(...request) {
      errands.add(request);
      return fetch(...request).finally(() => end(request));
    },
  });
  const send = XMLHttpRequest.prototype.send;
  XMLHttpRequest.prototype.send = function (/** @type {Parameters<typeof send>[0]} */ body) {
    errands.add(this);
    this.addEventListener("loadend", () => end(this));
    send.call(this, body);
  };
  return errands;
}

/** Gives a function to poll, with a new `wait` for each wait. */
export function watchForRest() {
  let [current, busyAt, stirredAt, paintedFor, painting] = [NaN, 0, 0, NaN, false];
  /** @type {unknown[] | null} */
  let timers = null;
  const stir = () => void (stirredAt = performance.now());
  const [runs, errands] = [watchRuns(), watchErrands(stir)];
  runs.owed = 1; // what was asked before now is not known
  new MutationObserver(stir).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });

  // Sizes are observed only as a frame is drawn, and React renders in tasks that come before idle time.
  async function paint() {
    const asked = stirredAt;
    painting = true;
    for (const next of [requestAnimationFrame, requestAnimationFrame, requestIdleCallback]) await new Promise((go) => next(go));
    [paintedFor, painting] = [asked, false];
  }

  return (/** @type {number} */ wait) => {
    const now = performance.now();
    if (wait !== current || looksBusy()) [current, busyAt, stirredAt] = [wait, now, now];
    if (runs.unanswered) {
      if (now - stirredAt < UNANSWERED_MS) busyAt = now;
      else runs.unanswered = false;
    }
    if (busyAt === now) {
      timers = null;
      return false;
    }
    timers ??= [...errands].filter(Number.isInteger); // those that the answer set, however late
    if (timers.some((timer) => errands.has(timer))) return false;
    // Streamlit answers several requests with one run, so one that is still owed may never come.
    const waited = now - busyAt > DOUBT_MS;
    if (!waited && (runs.owed || errands.size || isLoading())) return false;
    if (isMoving()) return false;
    if (!(paintedFor >= (waited ? busyAt : stirredAt))) {
      if (!painting) paint();
      return false;
    }
    if (waited) runs.owed = 0;
    return waited || now - stirredAt > CALM_MS;
  };
}
