// The browser's side of relay.py.

import { acknowledge, connect } from "./channel.js";
import { forget, relay } from "./latest.js";

// Browsers limit how often the address may change, and Safari most of all.
const ADDRESS_GAP_MS = 350;

let session = null;
let query = null;
let timer = 0;

// Unlike st.query_params, this does not add a history entry for every step of a drag.
function writeAddress() {
  timer = 0;
  const kept = [...new URLSearchParams(location.search)].filter(([name]) => name.startsWith("embed"));
  const search = `?${[query, ...kept.map((pair) => pair.join("="))].join("&")}`;
  if (search === location.search) return;
  history.replaceState(history.state, "", search);
  timer = setTimeout(writeAddress, ADDRESS_GAP_MS);
}

function handOut({ charts = {}, panels = {}, findings, formula, stamp }) {
  for (const [name, figure] of Object.entries(charts)) relay(name, { figure, stamp });
  for (const [name, panel] of Object.entries(panels)) relay(name, { ...panel, stamp });
  const items = findings?.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
  if (items) document.querySelector(".ix-findings")?.replaceChildren(...items);
  const written = formula && document.querySelector(".ix-formula");
  if (written) written.innerHTML = formula; // made by the server, with every name escaped
}

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  parentElement.ready = true;
  document.body.classList.toggle("ix-presenting", data.presenting);
  const restarted = session !== null && session !== data.session;
  session = data.session;
  if (restarted) forget();
  connect((message) => setStateValue("move", message));
  handOut(data);
  acknowledge(data.acknowledged);
  // After a restart or a long sleep, Streamlit sends the address as it was when the page first loaded.
  if (restarted && query && query !== data.query) return setTriggerValue("restore", query);
  query = data.query;
  if (query && !timer) writeAddress();
}
