// The last element of every run.

import { acknowledge } from "./channel.js";

export default function ({ data, parentElement }) {
  parentElement.ready = true;
  acknowledge(data.acknowledged);
}
