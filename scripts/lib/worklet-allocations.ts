import type { CDPSession, Page, Protocol } from 'puppeteer-core';

let counting: { page: CDPSession; worklet: CDPSession } | undefined;

/** Starts to record every allocation on the thread of the page's newest audio worklet. */
export async function startCountingAllocations(page: Page): Promise<void> {
  const session = await page.createCDPSession();
  const worklets: string[] = [];
  session.on('Target.attachedToTarget', ({ sessionId, targetInfo }) => {
    if (targetInfo.type === 'worklet') worklets.push(sessionId);
  });
  await session.send('Target.setAutoAttach', {
    autoAttach: true,
    waitForDebuggerOnStart: false,
    flatten: true,
  });
  const worklet = session.connection()?.session(worklets[worklets.length - 1]);
  if (!worklet) throw new Error('The page has no worklet.');
  await worklet.send('HeapProfiler.startSampling', {
    samplingInterval: 16,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  counting = { page: session, worklet };
}

/** The bytes allocated under any `process` since the start, and by which functions. */
export async function stopCountingAllocations(): Promise<{ bytes: number; where: string }> {
  if (!counting) throw new Error('Allocations are not being counted.');
  const { profile } = await counting.worklet.send('HeapProfiler.stopSampling');
  await counting.page.detach();
  counting = undefined;
  const flatten = (node: Protocol.HeapProfiler.SamplingHeapProfileNode): (typeof node)[] => [
    node,
    ...node.children.flatMap(flatten),
  ];
  const sites = profile.head.children
    .filter(({ callFrame }) => callFrame.functionName === 'process')
    .flatMap(flatten)
    .filter(({ selfSize }) => selfSize > 0);
  return {
    bytes: sites.reduce((sum, { selfSize }) => sum + selfSize, 0),
    where: sites
      .map(({ callFrame, selfSize }) => `${callFrame.functionName}: ${selfSize}`)
      .join(', '),
  };
}
