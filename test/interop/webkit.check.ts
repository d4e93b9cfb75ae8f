// npm run check:webkit: the built plugins in Safari's engine, beside Chromium.
import { expect } from 'chai';
import { it } from 'node:test';
import { effectIds } from '../../scripts/lib/project.ts';
import { call, callExpression, BrowserHarness } from '../../scripts/lib/browser-harness.ts';
import { launchWebKit } from './webkit.ts';

const MODULE = 'test/interop/engines/in-page.ts';

it('WebKit and Chromium', (test) =>
  BrowserHarness.use((harness) =>
    harness.withPage(async (page) => {
      const webkit = await launchWebKit();
      const inBoth = async (name: string, ...args: unknown[]) => [
        await webkit.evaluate(callExpression(MODULE, name, ...args)),
        await call(page, MODULE, name, ...args),
      ];
      try {
        await webkit.send('POST', '/url', { url: harness.origin });
        for (const id of effectIds()) {
          await test.test(`${id} gives the same bits for every preset, and automated`, async () => {
            const [theirs, ours] = await inBoth(
              'hashBounces',
              id,
              await call(page, MODULE, 'makeTakes', id),
            );
            expect(new Set(Object.values(ours as object)).size).to.be.above(4);
            expect(theirs).to.deep.equal(ours);
          });
          await test.test(`${id} has the same size of panel and the same menus`, async () => {
            const [theirs, ours] = await inBoth('menuLook', id);
            expect(theirs).to.deep.equal(ours).and.include({ appearance: 'none' });
          });
        }
      } finally {
        await webkit.close();
      }
    }),
  ));
