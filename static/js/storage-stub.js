// PyScript opens IndexedDB to cache packages, and never starts where that is denied. We install
// no packages, so it always gets this empty stand-in, which also leaves nothing on the disk.
function answered(result) {
  const request = { result };
  queueMicrotask(() => request.onsuccess?.({ target: request }));
  return request;
}
const emptyStore = { getAllKeys: () => answered([]), clear: () => answered() };
const emptyDatabase = { transaction: () => ({ objectStore: () => emptyStore }), close() {} };
Object.defineProperty(window, "indexedDB", { value: { open: () => answered(emptyDatabase) } });
