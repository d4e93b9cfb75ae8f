import type { TestRunnerPlugin } from '@web/test-runner';
import type { ChromeLauncher } from '@web/test-runner-chrome';
import type { Page, ScreenshotClip } from 'puppeteer-core';
import { startCountingAllocations, stopCountingAllocations } from './worklet-allocations.ts';

/** Serves single-file CommonJS packages as ES modules. */
export function commonJsPackages(names: string[]): TestRunnerPlugin {
  return {
    name: 'commonjs-packages',
    transform: ({ path, body }) =>
      names.some((name) => path.includes(`/node_modules/${name}/`))
        ? `const module = {};\n${String(body)}\nexport default module.exports;`
        : undefined,
  };
}

type BrowserCommand = (page: Page, payload: never) => Promise<unknown>;

type Touch = [type: 'touchStart' | 'touchMove' | 'touchEnd', seconds: number, point?: number[]];

/** Each touch event carries its own timestamp, so the machine's load cannot change the gesture. */
async function touch(page: Page, touches: Touch[]): Promise<void> {
  const session = await page.createCDPSession();
  const startSeconds = Date.now() / 1000 - touches[touches.length - 1][1];
  for (const [type, seconds, point] of touches) {
    const touchPoints = point ? [{ x: point[0], y: point[1] }] : [];
    const timestamp = startSeconds + seconds;
    await session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
  }
  await session.detach();
}

const COMMANDS: Record<string, BrowserCommand> = {
  screenshot: (page, clip: ScreenshotClip) =>
    page.screenshot({ clip, encoding: 'base64', captureBeyondViewport: false }),
  'start-counting-allocations': startCountingAllocations,
  'stop-counting-allocations': stopCountingAllocations,
  wheel: (page, deltaY: number) => page.mouse.wheel({ deltaY }),
  'double-click': (page, [x, y]: number[]) => page.mouse.click(x, y, { count: 2 }),
  // Taps under 40 ms apart are two single ones.
  'double-tap': (page, point: number[]) =>
    touch(page, [
      ['touchStart', 0, point],
      ['touchEnd', 0.04],
      ['touchStart', 0.14, point],
      ['touchEnd', 0.18],
    ]),
  // The finger stops before it lifts, so that the browser sees no fling.
  swipe: (page, { path, restSeconds }: { path: number[][]; restSeconds: number }) =>
    touch(page, [
      ['touchStart', 0, path[0]],
      ...path.slice(1).map((point, i): Touch => ['touchMove', restSeconds + 0.03 * (i + 1), point]),
      ['touchEnd', restSeconds + 0.3],
    ]),
  // Each frame lists the points of all the fingers that are down.
  touches: async (page, frames: number[][][]) => {
    const session = await page.createCDPSession();
    for (const [index, points] of frames.entries()) {
      const type = points.length > (frames[index - 1]?.length ?? 0) ? 'touchStart' : 'touchMove';
      const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
      await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await session.detach();
  },
  'finger-down': (page, [x, y]: number[]) => page.touchscreen.touchStart(x, y).then(() => true),
  'finger-up': (page) => page.touchscreen.touchEnd(),
  'touch-path': async (page, [first, ...rest]: number[][]) => {
    const finger = await page.touchscreen.touchStart(first[0], first[1]);
    for (const [x, y] of rest) await finger.move(x, y);
    // A finger that lifts in motion starts a fling, and the next tap would only stop the fling.
    await new Promise((resolve) => setTimeout(resolve, 150));
    await finger.end();
  },
};

/** Real input and measurements that the runner's own commands lack. */
export function browserCommands(): TestRunnerPlugin {
  return {
    name: 'browser-commands',
    async executeCommand({ command, payload, session }) {
      if (!Object.hasOwn(COMMANDS, command)) return undefined;
      const page = (session.browser as ChromeLauncher).getPage(session.id) as unknown as Page;
      return (await COMMANDS[command](page, payload as never)) ?? true;
    },
  };
}
