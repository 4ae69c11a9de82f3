// The browser's side of relay.py and drags.py.

import { acknowledge, connect } from "./channel.js";
import { follow, forget, relay } from "./latest.js";
import * as tab from "./tab.js";

// A change of address costs the browser several frames, and Safari limits their number. So it waits for a pause.
const PAUSE_MS = 350;
const PATIENCE_MS = 30000;
const DRAGS = new URL("../../_drag", import.meta.url);

let token = null;
let query = null;
let timer = 0;
let unseen = 0;
let owed = null; // what a new session has yet to take from the tab

// Unlike st.query_params, this does not add a history entry for every step of a drag.
function writeAddress() {
  clearTimeout(timer);
  timer = 0;
  if (!query) return;
  const [address, outline = ""] = query.split("#");
  const kept = [...new URLSearchParams(location.search)].filter(([name]) => name.startsWith("embed"));
  const search = `?${[address, ...kept.map((pair) => pair.join("="))].join("&")}`;
  if (!owed) tab.storeOutline(outline);
  if (search === location.search) return;
  history.replaceState(history.state, "", search);
  postponeAddress();
}

function postponeAddress() {
  clearTimeout(timer);
  timer = setTimeout(writeAddress, PAUSE_MS);
}

function isInView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom >= 0 && top <= innerHeight;
}

// A long table takes a frame to lay out, so what is out of sight waits for a pause too.
function writeMarkup(markup, stamp, isWanted) {
  const due = [...document.querySelectorAll("[data-relayed]")].filter(
    (element) => element.dataset.relayed in markup && element.dataset.stamp < stamp && isWanted(element));
  for (const element of due) {
    element.innerHTML = markup[element.dataset.relayed]; // made by the server, with every name escaped
    element.dataset.stamp = stamp;
  }
}

function show({ markup = {}, stamp, ...data }) {
  writeMarkup(markup, stamp, isInView);
  clearTimeout(unseen);
  unseen = setTimeout(writeMarkup, PAUSE_MS, markup, stamp, () => true);
  const isNew = query !== data.query;
  query = data.query;
  if (!timer) writeAddress();
  else if (isNew) postponeAddress();
}

async function ask(move) {
  const request = { method: "POST", headers: { "x-screen": token }, body: JSON.stringify(move) };
  const answer = await fetch(DRAGS, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) })
    .then((response) => (response.status === 200 ? response.json() : null))
    .catch(() => null); // Streamlit's own connection is tried next, and tells the user if the server is gone
  if (!answer) return null;
  const { charts, panels, markup, query, stamp } = answer;
  relay("relay", { markup, query, stamp }); // first, since it measures the page
  for (const [name, figure] of Object.entries(charts)) relay(name, { figure, stamp });
  for (const [name, panel] of Object.entries(panels)) relay(name, { ...panel, stamp });
  return answer;
}

// Streamlit remembers the address as it was when the page first loaded, does not always run the page after
// reconnecting, and on a restarted server ignores the widgets in fragments until it has. So whenever the connection
// goes or comes, the page is asked for again as the browser's Back would, which makes Streamlit read the address.
function revisit() {
  writeAddress();
  dispatchEvent(new PopStateEvent("popstate"));
}

function watchConnection(attribute) {
  const app = document.querySelector(`[${attribute}]`);
  if (app) new MutationObserver(revisit).observe(app, { attributeFilter: [attribute] });
}

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  parentElement.ready = !data.is_waiting;
  if (token !== data.token) {
    const lost = data.is_waiting ? location.search : query !== data.query && query?.split("#")[0];
    const stored = tab.stored();
    owed = lost || stored.outline || stored.shelf.length ? { ...stored, query: lost || "" } : null;
    if (token) forget();
    else watchConnection(data.connection);
    token = data.token;
  }
  if (data.has_given_back) owed = null;
  if (owed) setTriggerValue("restore", owed);
  if (data.is_waiting) return;
  document.body.classList.toggle("ix-presenting", data.presenting);
  connect((move) => data.has_shortcut && ask(move), (moves) => setStateValue("moves", { [data.token]: moves }));
  acknowledge(data.acknowledged);
  if (owed?.query) return;
  const hasNewParts = !owed && tab.store(data.store, (why) => setTriggerValue("unstored", why));
  follow("relay", data, show);
  if (hasNewParts) writeAddress(); // at once, or it would name parts that are gone
}
