import { initializeWamHost } from '@webaudiomodules/sdk';
import Eq from 'outboard-wam/studio/eq';
import { bell, settledPeak, tone } from './bell.js';

const worker = new Worker(new URL('./render.js', import.meta.url), { type: 'module' });
const fromWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));

const context = new OfflineAudioContext(2, tone.length, 48000);
const [groupId] = await initializeWamHost(context);
const parameterValues = Object.fromEntries(
  Object.entries(bell).map(([id, value]) => [id, { id, value }]),
);
const eq = await Eq.createInstance(groupId, context, { parameterValues });
document.body.append(await eq.createGui());
const source = new AudioBufferSourceNode(context, {
  buffer: context.createBuffer(1, tone.length, 48000),
});
source.buffer.copyToChannel(tone, 0);
source.connect(eq.audioNode).connect(context.destination);
source.start();
const rendered = await context.startRendering();
document.querySelector('output').textContent = JSON.stringify([
  settledPeak(rendered.getChannelData(0)),
  await fromWorker,
]);
