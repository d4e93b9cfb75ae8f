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

/** Rejects if `work` takes too long. Another maker's plugin may never answer a call. */
export async function withDeadline<T>(work: Promise<T>, what: string, seconds = 20): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`${what} did not answer in ${seconds} s.`)),
      1000 * seconds,
    );
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
