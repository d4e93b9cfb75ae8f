// Runs in Node, and in the app's worker.
import { createEffect } from 'outboard-wam/dsp';
import { bell, settledPeak, tone } from './bell.js';

createEffect('eq', 48000, bell).then((eq) => {
  const peak = settledPeak(eq.process(tone)[0]);
  if (globalThis.postMessage) postMessage(peak);
  else console.log(String(peak));
});
