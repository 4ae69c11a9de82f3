// The keys of a presentation, the full screen, and the height that is left for its charts.

/** @typedef {{ presenting: boolean, step: number, steps: number }} Stage */
/** @typedef {(name: string, value: object) => void} Trigger */

/** @type {Record<string, number | undefined>} */
const STEPS = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const LEAST_HEIGHT = 260;
const SETTLE_MS = 2000;

/** @type {{ data: Stage, element: Element, trigger: Trigger } | null} */
let current = null;
// Where the keys have asked to be. Streamlit may skip all but the last of several quick presses, so each names its step.
let wanted = { step: 0, at: -Infinity };
let presses = 0;

const isPresenting = () => Boolean(current?.data.presenting && current.element.isConnected);

/** @param {object} request */
const ask = (request) => current?.trigger("go", { ...request, press: ++presses });

/**
 * Whether the focused control has a use for the key. The page keys are a clicker's, and so always turn the step.
 * @param {Element} target
 * @param {string} key
 */
function isNeededBy(target, key) {
  if (target.matches("input[type=range]")) return key.startsWith("Arrow");
  if (target.matches("input[type=text], textarea")) return !key.startsWith("Page");
  return key === " " && target.matches("button, input, a");
}

/** @param {KeyboardEvent} event */
function press(event) {
  const { key, target } = event;
  if (!current || !isPresenting() || event.altKey || event.ctrlKey || event.metaKey) return;
  if (!(target instanceof HTMLElement)) return;
  if (isNeededBy(target, key)) {
    if (key === "Escape") setTimeout(() => target.blur()); // the box drops what was typed, and the next one leaves
    return;
  }
  if (key === "Escape") return ask({ leave: true });
  const by = key === " " && event.shiftKey ? -1 : STEPS[key];
  if (!by) return;
  event.preventDefault();
  event.stopPropagation();
  if (target.closest(".ix-sliders")) target.blur();
  const from = performance.now() - wanted.at < SETTLE_MS ? wanted.step : current.data.step;
  const step = Math.min(Math.max(from + by, 0), current.data.steps - 1);
  if (step === from) return;
  wanted = { step, at: performance.now() };
  ask({ step });
}

/** @param {MouseEvent} event */
function click({ target, detail }) {
  if (!(target instanceof Element) || !current?.element.isConnected) return;
  if (target.closest(":is(.st-key-start, .st-key-start-here, .st-key-full-screen) button") && document.fullscreenEnabled) {
    document.documentElement.requestFullscreen().catch(() => {}); // refused, the stage still fills the window
  }
  if (!target.closest(".st-key-stage-buttons")) return;
  wanted.at = -Infinity;
  // A button that kept the focus after a tap would take the clicker's space bar.
  if (detail) setTimeout(() => document.activeElement instanceof HTMLElement && document.activeElement.blur());
}

function measure() {
  const charts = document.querySelector(".st-key-stage-charts");
  const bar = document.querySelector(".st-key-stage-buttons");
  if (!current || !(charts instanceof HTMLElement) || !(bar instanceof HTMLElement)) return;
  // Streamlit gives the theme's colours only to components.
  bar.style.background = getComputedStyle(current.element).getPropertyValue("--st-background-color");
  let scrolled = 0;
  for (let outer = charts.parentElement; outer; outer = outer.parentElement) scrolled += outer.scrollTop;
  const room = innerHeight - charts.getBoundingClientRect().top - scrolled - bar.offsetHeight;
  const height = Math.max(LEAST_HEIGHT, Math.floor(room / (charts.childElementCount || 1)) - 18);
  document.body.style.setProperty("--ix-stage-height", `${height}px`);
}

// A title that wraps, or another step, moves the charts.
const changes = new MutationObserver((records) => {
  if (records.some(({ target }) => !(target instanceof Element && target.closest(".ix-chart, .ix-sliders")))) measure();
});

addEventListener("keydown", press, { capture: true });
addEventListener("click", click, { capture: true });
addEventListener("resize", measure);
// In full screen the browser keeps Escape for itself.
document.addEventListener("fullscreenchange", () => {
  document.body.classList.toggle("ix-full-screen", Boolean(document.fullscreenElement));
  if (!document.fullscreenElement && isPresenting()) ask({ leave: true });
});

/** @param {{ data: Stage, parentElement: Element & { ready?: boolean }, setTriggerValue: Trigger }} component */
export default function ({ data, parentElement, setTriggerValue }) {
  const hasLeft = current?.data.presenting && !data.presenting;
  parentElement.ready = true;
  current = { data, element: parentElement, trigger: setTriggerValue };
  if (data.step === wanted.step || hasLeft) wanted.at = -Infinity;
  if (hasLeft && document.fullscreenElement) document.exitFullscreen();
  document.body.classList.toggle("ix-no-full-screen", !document.fullscreenEnabled);
  changes.disconnect();
  if (data.presenting) changes.observe(document.body, { childList: true, subtree: true });
  measure();
}
