// The browser's side of relay.py and drags.py.

import { acknowledge, connect } from "./channel.js";
import { follow, forget, relay } from "./latest.js";

// Browsers limit how often the address may change, and Safari most of all.
const ADDRESS_GAP_MS = 350;
const PATIENCE_MS = 30000;
const DRAGS = new URL("../../_drag", import.meta.url);

let token = null;
let query = null;
let timer = 0;
let unrestored = [];

// Unlike st.query_params, this does not add a history entry for every step of a drag.
function writeAddress() {
  timer = 0;
  const kept = [...new URLSearchParams(location.search)].filter(([name]) => name.startsWith("embed"));
  const search = `?${[query, ...kept.map((pair) => pair.join("="))].join("&")}`;
  if (!query || search === location.search) return;
  history.replaceState(history.state, "", search);
  timer = setTimeout(writeAddress, ADDRESS_GAP_MS);
}

// Earlier work is kept by the tab, not in the address, which people pass on. A new session is first given it back.
function keepShelf(data, isNewSession, giveBack) {
  try {
    if (isNewSession) unrestored = JSON.parse(sessionStorage.getItem("ix-shelf")) ?? [];
    if (data.shelf_is_restored || !unrestored.length) sessionStorage.setItem("ix-shelf", JSON.stringify(data.shelf));
    else if (isNewSession) giveBack(unrestored);
  } catch (error) {
    console.warn("Earlier work will not outlast a reload, since this browser refuses to store it.", error);
  }
}

function show({ markup = {}, stamp, ...data }) {
  for (const [name, written] of Object.entries(markup)) {
    const element = document.querySelector(`[data-relayed="${name}"]`);
    if (element?.dataset.stamp < stamp) element.innerHTML = written; // made by the server, with every name escaped
  }
  query = data.query;
  if (!timer) writeAddress();
}

async function ask(move) {
  const request = { method: "POST", headers: { "x-screen": token }, body: JSON.stringify(move) };
  const answer = await fetch(DRAGS, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) })
    .then((response) => (response.status === 200 ? response.json() : null))
    .catch(() => null); // Streamlit's own connection is tried next, and tells the user if the server is gone
  if (!answer) return null;
  const { charts, panels, markup, query, stamp } = answer;
  for (const [name, figure] of Object.entries(charts)) relay(name, { figure, stamp });
  for (const [name, panel] of Object.entries(panels)) relay(name, { ...panel, stamp });
  relay("relay", { markup, query, stamp });
  return answer;
}

// Streamlit does not always run the page after reconnecting, and a restarted server ignores the widgets in fragments
// until it has. So the page is asked for again, as the browser's Back would.
const app = document.querySelector("[data-test-connection-state]");
const revisit = () => app.dataset.testConnectionState === "CONNECTED" && dispatchEvent(new PopStateEvent("popstate"));
if (app) new MutationObserver(revisit).observe(app, { attributeFilter: ["data-test-connection-state"] });

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  parentElement.ready = true;
  document.body.classList.toggle("ix-presenting", data.presenting);
  const restarted = token !== null && token !== data.token;
  keepShelf(data, token !== data.token, (queries) => setStateValue("shelf", { [data.token]: queries }));
  token = data.token;
  // After a restart or a long sleep, Streamlit sends the address as it was when the page first loaded.
  const lost = restarted && query !== data.query && query;
  if (restarted) forget();
  connect((move) => data.has_shortcut && ask(move), (moves) => setStateValue("moves", { [token]: moves }));
  acknowledge(data.acknowledged);
  if (lost) setTriggerValue("restore", lost);
  else follow("relay", data, show);
}
