// npm run profile -- <id> ... [--lanes | --automated]: where a kernel's time goes in Chromium, in ns per frame.
import { compileWasm } from '../../scripts/build/wasm.ts';
import { inProject } from '../../scripts/lib/project.ts';
import { call, BrowserHarness } from '../../scripts/lib/browser-harness.ts';
import { folder } from '../../apps/command/static-server.ts';
import { CASES } from './cases/index.ts';

const automation = process.argv.includes('--lanes')
  ? 'lanes'
  : process.argv.includes('--automated') && 'all';

await compileWasm('named');
await BrowserHarness.use(
  async (harness) => {
    for (const subject of CASES.filter(({ id }) => process.argv.includes(id))) {
      await harness.withPage(async (page) => {
        const run = () =>
          call<number>(
            page,
            'test/bench/kernels.ts',
            'runForProfile',
            subject,
            '/build/named.wasm',
            ...(automation ? [automation] : []),
          );
        const totalNs = await run();
        const session = await page.createCDPSession();
        await session.send('Profiler.enable');
        await session.send('Profiler.setSamplingInterval', { interval: 200 });
        await session.send('Profiler.start');
        await run();
        const hits = new Map<string, number>();
        for (const { callFrame, hitCount = 0 } of (await session.send('Profiler.stop')).profile
          .nodes) {
          const name = callFrame.functionName.replace('shared-dsp/assembly/', '');
          if (name !== '(idle)') hits.set(name, (hits.get(name) ?? 0) + hitCount);
        }
        const allHits = [...hits.values()].reduce((sum, count) => sum + count);
        console.log(`${subject.name}: ${totalNs.toFixed(1)}`);
        for (const [name, count] of [...hits].sort((a, b) => b[1] - a[1]).slice(0, 14)) {
          console.log(`${((totalNs * count) / allHits).toFixed(2).padStart(8)}  ${name}`);
        }
      });
    }
  },
  folder(inProject('shared-dsp/build'), '/build/'),
);
