// A component gets data from its own element and, during a drag, from the direct answers. The newer counts.

const relayed = new Map();
const listeners = new Map();

export function follow(name, own, show) {
  const newest = () => (relayed.get(name)?.stamp > own.stamp ? { ...own, ...relayed.get(name) } : own);
  listeners.set(name, () => show(newest()));
  show(newest());
}

export function relay(name, changes) {
  relayed.set(name, changes);
  listeners.get(name)?.();
}

// Stamps from another server cannot be compared with this one's.
export function forget() {
  relayed.clear();
  listeners.delete("relay"); // its own data is older than the address
  for (const show of listeners.values()) show();
}
