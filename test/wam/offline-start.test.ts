/** Events that are scheduled just before an offline render, with nothing awaited. */
import { expect } from 'chai';
import { automation, offlineHost, play, stateOf } from '../support/host.ts';
import { fromDb } from '../support/measure.ts';
import { generate } from '../support/signals.ts';

const FRAMES = 12800;

/**
 * A second copy of the module stands in for another maker's plugin: it shares no variables with the
 * first.
 */
const source = await (await fetch('/dist/eq/index.js')).blob();
const { default: Copy } = await import(URL.createObjectURL(source));

async function twoInSeries() {
  const { context, groupId, create } = await offlineHost(FRAMES);
  const nodes = [await create('eq'), await Copy.createInstance(groupId, context, stateOf({}))].map(
    ({ audioNode }) => audioNode,
  );
  const level = generate(FRAMES, () => 0.5);
  play(context, level).connect(nodes[0]).connect(nodes[1]).connect(context.destination);
  const lower = (db: number, time: number) =>
    nodes.forEach((node) => {
      node.scheduleEvents(automation('output', 0, time));
      node.scheduleEvents(automation('output', db, time));
    });
  return { context, lower };
}

describe('an offline render', () => {
  it('misses no event in 200 bounces of two plugins', async () => {
    let missed = 0;
    for (let bounce = 0; bounce < 200; bounce++) {
      const { context, lower } = await twoInSeries();
      lower(-6, 0);
      const [first] = (await context.startRendering()).getChannelData(0);
      if (Math.abs(first - 0.5 * fromDb(-12)) > 1e-6) missed++;
    }
    expect(missed).to.equal(0);
  });

  if ('suspend' in OfflineAudioContext.prototype) {
    it("leaves the host's own suspensions alone, and misses no event before a resume", async () => {
      for (let bounce = 0; bounce < 10; bounce++) {
        const { context, lower } = await twoInSeries();
        const stops: number[] = [];
        for (const [frame, db] of [
          [0, -6],
          [6400, -12],
        ]) {
          void context.suspend(frame / 48000).then(() => {
            stops.push(Math.round(context.currentTime * 48000));
            lower(db, context.currentTime);
            return context.resume();
          });
        }
        lower(-1, 0);
        const left = (await context.startRendering()).getChannelData(0);
        expect(stops).to.eql([0, 6400]);
        expect(left[0]).to.be.closeTo(0.5 * fromDb(-12), 1e-6);
        expect(left[6400]).to.be.below(left[6399]);
      }
    });
  }
});
