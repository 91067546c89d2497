/** A longer timer is for something else, such as the end of the session. */
const LONGEST_MS = 6000;

/** Runs in each page, and keeps the timers that a click or a submit has set and that have not yet fired. */
export const COUNT_TIMERS = `{
  const { setTimeout: set, clearTimeout: clear } = globalThis;
  const pending = new Set();
  Object.defineProperty(globalThis, "caseworkTimers", { value: pending });
  globalThis.setTimeout = (work, ms, ...rest) => {
    const id = set(work, ms, ...rest);
    if (/^(click|submit)$/.test(globalThis.event?.type) && ms <= ${LONGEST_MS}) {
      pending.add(id);
      set(() => pending.delete(id), ms);
    }
    return id;
  };
  globalThis.clearTimeout = (id) => {
    pending.delete(id);
    clear(id);
  };
}`;
