/** Lets the page draw and take input. A timer would be slowed to once a second in a hidden tab. */
export function yieldToPage(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

const MAX_BUSY_MS = 30;

/** Returns a function to await often during long work. It yields at most every 30 ms, so it is cheap. */
export function periodicYield(): () => Promise<void> {
  let yieldedAtMs = performance.now();
  return async () => {
    if (performance.now() < yieldedAtMs + MAX_BUSY_MS) return;
    await yieldToPage();
    yieldedAtMs = performance.now();
  };
}
