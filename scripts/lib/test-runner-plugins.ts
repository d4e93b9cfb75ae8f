import type { TestRunnerPlugin } from '@web/test-runner';
import type { ChromeLauncher } from '@web/test-runner-chrome';
import type { Page } from 'puppeteer-core';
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

const COMMANDS: Record<string, BrowserCommand> = {
  'start-counting-allocations': startCountingAllocations,
  'stop-counting-allocations': stopCountingAllocations,
  wheel: (page, deltaY: number) => page.mouse.wheel({ deltaY }),
  'double-click': (page, [x, y]: number[]) => page.mouse.click(x, y, { count: 2 }),
  'double-tap': async (page, [x, y]: number[]) => {
    // Stamped with a finger's timing: taps under 40 ms apart, or delayed by load, are two single ones.
    const session = await page.createCDPSession();
    const startSeconds = Date.now() / 1000 - 0.2;
    for (const [index, seconds] of [0, 0.04, 0.14, 0.18].entries()) {
      await session.send('Input.dispatchTouchEvent', {
        type: index % 2 ? 'touchEnd' : 'touchStart',
        touchPoints: index % 2 ? [] : [{ x, y }],
        timestamp: startSeconds + seconds,
      });
    }
    await session.detach();
  },
  'touch-path': async (page, [first, ...rest]: number[][]) => {
    const touch = await page.touchscreen.touchStart(first[0], first[1]);
    for (const [x, y] of rest) await touch.move(x, y);
    // Lifted in motion it would be a fling, and the next tap would only stop that.
    await new Promise((resolve) => setTimeout(resolve, 150));
    await touch.end();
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
