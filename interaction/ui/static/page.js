// The last element of every run: it frees the sliders for their next value and keeps the link in the address bar.

import { acknowledge } from "./channel.js";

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

export default function ({ data, parentElement, setTriggerValue }) {
  parentElement.ready = true;
  const restarted = session !== null && session !== data.session;
  session = data.session;
  acknowledge(data.acknowledged);
  // After a restart or a long sleep, Streamlit sends the address as it was when the page first loaded.
  if (restarted && query && query !== data.query) return setTriggerValue("restore", query);
  query = data.query;
  if (query && !timer) writeAddress();
}
