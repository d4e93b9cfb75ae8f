import { expect } from 'chai';
import fc from 'fast-check';
import { EventQueue } from '../../wam/audio-thread/event-queue.ts';

describe('the event queue', () => {
  it('gives events in the order of a stable sort, under any mix of pushes and removals', () => {
    const step = fc.option(fc.integer({ min: 0, max: 20 }), { freq: 4 });
    const property = fc.property(fc.array(step, { maxLength: 600, size: 'max' }), (steps) => {
      const queue = new EventQueue();
      const model: number[][] = [];
      [...steps, ...steps.map(() => null)].forEach((frame, arrival) => {
        if (frame !== null) {
          queue.push(frame, 0, arrival);
          model.push([frame, arrival]);
        } else if (model.length > 0) {
          expect([queue.nextFrame, queue.records[queue.nextValueOffset]]).to.deep.equal(
            model.sort((a, b) => a[0] - b[0]).shift(),
          );
          queue.removeNext();
        }
      });
      expect(queue.size).to.equal(0);
    });
    fc.assert(property, { seed: 808, numRuns: 40 });
  });
});
