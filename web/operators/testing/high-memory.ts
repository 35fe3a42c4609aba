// A setup file. Each engine starts with its first 2 GB taken, so that every address has its sign bit set. The block is
// never touched, and so costs no real memory.

const { instantiate } = WebAssembly;
const IS_PATCHED = Symbol.for("tickpad high memory");

if (!(IS_PATCHED in instantiate)) {
  const instantiateHigh = async (...args) => {
    const instance = await instantiate(...args);
    instance.exports?.heapAllocate?.(0, 2 ** 31);
    return instance;
  };
  WebAssembly.instantiate = Object.assign(instantiateHigh, { [IS_PATCHED]: true });
}
