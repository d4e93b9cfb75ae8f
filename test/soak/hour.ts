// npm run soak -- [minutes]: audio through all six built plugins in the browser, under random
// automation and MIDI, in blocks of an odd size.
import { effectIds } from '../../scripts/lib/project.ts';
import { call, BrowserHarness } from '../../scripts/lib/browser-harness.ts';

const minutes = Number(process.argv[2] ?? 60);
/** The heap's size varies a little, because compiled code lives there too. */
const HEAP_SLACK_BYTES = 500_000;

await BrowserHarness.use((harness) =>
  harness.withPage(async (page) => {
    const session = await page.createCDPSession();
    const attached = new Promise<any>((resolve) => session.once('sessionattached' as any, resolve));
    await session.send('Target.setAutoAttach', {
      autoAttach: true,
      waitForDebuggerOnStart: false,
      flatten: true,
    });
    await call(page, 'test/soak/in-page.ts', 'start', effectIds(), minutes);
    const worklet = await attached;
    const wasmBytes = () => call<number>(page, 'test/soak/in-page.ts', 'wasmBytes');
    const wasmBytesAtStart = await wasmBytes();

    const rows: any[] = [];
    for (let minute = 1; minute <= minutes; minute++) {
      await call(page, 'test/soak/in-page.ts', 'playMinute', minute);
      await worklet.send('HeapProfiler.collectGarbage');
      await session.send('HeapProfiler.collectGarbage');
      const [audio, main] = [
        await worklet.send('Runtime.getHeapUsage'),
        await session.send('Runtime.getHeapUsage'),
      ];
      rows.push({ minute, audioHeapBytes: audio.usedSize, mainHeapBytes: main.usedSize });
    }
    console.table(
      rows.filter(({ minute }) => minute <= 2 || minute % 10 === 0 || minute === minutes),
    );
    const wasmBytesAtEnd = await wasmBytes();
    console.log(`WebAssembly memory: ${wasmBytesAtStart} bytes, then ${wasmBytesAtEnd}.`);
    const { peak, silentMinutes } = await call<any>(
      page,
      'test/soak/in-page.ts',
      'finish',
      minutes,
    );
    const [early, last] = [rows[Math.min(2, minutes - 1)], rows.at(-1)];
    const faults = [
      !(peak <= 64) && `the output peaks at ${peak}`,
      silentMinutes > 0 && `${silentMinutes} minutes are silent`,
      wasmBytesAtEnd !== wasmBytesAtStart && 'the WebAssembly memory grew',
      last.audioHeapBytes > early.audioHeapBytes + HEAP_SLACK_BYTES &&
        "the audio thread's heap grew",
      last.mainHeapBytes > early.mainHeapBytes + HEAP_SLACK_BYTES && "the page's heap grew",
    ].filter(Boolean);
    console.log(
      faults.join('\n') || `${minutes} minutes: finite and sounding throughout, with memory flat.`,
    );
    process.exitCode = faults.length > 0 ? 1 : 0;
  }),
);
