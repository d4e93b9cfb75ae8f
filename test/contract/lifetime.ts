import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { automation, offlineHost, play, valuesOf } from '../support/host.ts';
import { peak } from '../support/measure.ts';
import { noise, seededRandom } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';
import { randomEvents, RATE, type Subject } from './subject.ts';

export function lifetimeContract(subject: Subject) {
  const { id } = subject;
  const input = noise(0.2, 256);

  it('sounds in each of 200 instances in one context', async () => {
    const { context, create } = await offlineHost(200 * 128);
    const plugins = await Promise.all(Array.from({ length: 200 }, () => create(id)));
    const source = play(context, noise(0.2, context.length));
    plugins.forEach(({ audioNode }, index) => {
      // Each instance has one block of the output to itself.
      const gate = new GainNode(context, { gain: 0 });
      gate.gain.setValueAtTime(1, (index * 128) / context.sampleRate);
      gate.gain.setValueAtTime(0, (index * 128 + 120) / context.sampleRate);
      source.connect(audioNode).connect(gate).connect(context.destination);
    });
    const output = (await context.startRendering()).getChannelData(0);
    const silent = plugins.filter(
      (_, i) => !(peak(output.subarray(i * 128, i * 128 + 120)) > 1e-4),
    );
    expect(silent).to.have.length(0);
  });

  it('sounds in each of 150 bounces, even if the host destroys none of them', async () => {
    for (let bounce = 0; bounce < 150; bounce++) {
      const { context, create } = await offlineHost(256);
      play(context, input)
        .connect((await create(id)).audioNode)
        .connect(context.destination);
      expect(
        peak((await context.startRendering()).getChannelData(0)),
        `bounce ${bounce}`,
      ).to.be.above(1e-4);
    }
  });

  it('reuses the memory of destroyed instances, and leaves the group', async () => {
    const host = await offlineHost();
    const survivor = await host.create(id);
    const measure = () =>
      onAudioThread(
        host,
        survivor,
        (processor, { groupId, groupKey }) => ({
          memoryBytes: processor.bound.kernel.ports.inputLeft.buffer.byteLength,
          members: (globalThis as any).webAudioModules.getGroup(groupId, groupKey).processors.size,
        }),
        { groupId: host.groupId, groupKey: host.groupKey },
      );
    const cycle = async (count) => {
      for (let i = 0; i < count; i++) {
        const { audioNode } = await host.create(id);
        audioNode.destroy();
        await audioNode.getState();
      }
    };
    await cycle(3);
    const before = await measure();
    await cycle(100);
    expect(await measure()).to.deep.equal({ memoryBytes: before.memoryBytes, members: 1 });
    survivor.audioNode.destroy();
  });

  // Only Chromium's protocol can look into a worklet's heap.
  if (navigator.userAgent.includes('Chrome')) {
    it('allocates nothing while it processes, automation included', async () => {
      const [warmSeconds, countedSeconds] = [20, 8];
      const seconds = warmSeconds + countedSeconds;
      const { context, create } = await offlineHost((seconds + 1) * RATE);
      const { audioNode } = await create(id);
      const source = play(context, noise(0.2, RATE));
      source.loop = true;
      source.connect(audioNode).connect(context.destination);
      audioNode.scheduleEvents(...randomEvents(subject, 400 * seconds, seconds, seededRandom(8)));
      await audioNode.getState();
      const [warm, counted] = [context.suspend(warmSeconds), context.suspend(seconds)];
      const rendered = context.startRendering();
      await warm;
      await executeServerCommand('start-counting-allocations');
      await Promise.all([context.resume(), counted]);
      const { bytes, where } = await executeServerCommand<any, void>('stop-counting-allocations');
      await Promise.all([context.resume(), rendered]);
      audioNode.destroy();
      // One object in every block would be at least 12 bytes a block. The compiler allocates less than 4.
      expect(bytes / ((countedSeconds * RATE) / 128), where).to.be.below(4);
    });
  }

  it('queues 1,000,000 events, and refuses one more', async () => {
    const { context, create } = await offlineHost(256);
    const { audioNode } = await create(id);
    audioNode.connect(context.destination);
    const chunk = Array.from({ length: 9999 }, (_, i) => automation('bypass', 0, 100 - i / 1000));
    for (let i = 0; i < 100; i++) audioNode.scheduleEvents(...chunk, automation('bypass', 1, 0));
    expect(() => audioNode.scheduleEvents(chunk[0])).to.throw(RangeError, /1,000,000 events/);
    await audioNode.getState();
    const echoed = new Promise((resolve) => audioNode.addEventListener('wam-automation', resolve));
    await audioNode.getState();
    await context.startRendering();
    expect(((await echoed) as CustomEvent).detail.data).to.include({ id: 'bypass', value: 1 });
    expect((await valuesOf(audioNode)).bypass).to.equal(1);
    audioNode.destroy();
  });
}
