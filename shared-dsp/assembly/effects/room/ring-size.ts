// A line is built for the largest room, but uses only as much of its memory as its present
// length needs, so that a small room stays small in the cache.
import { MAX_FRAMES } from '../../blocks/block';
import { DelayLine, ringFramesFor } from '../../blocks/delay/delay-line';

/** The oldest frames of a ring, which a vector that overruns its block may have written over. */
const OVERRUN_FRAMES = 4;

/** Keeps the newest samples. No tap may still be reading past `maxDelayFrames`. */
export function shrinkRing(line: DelayLine, maxDelayFrames: i32): void {
  const ringFrames = ringFramesFor(maxDelayFrames);
  if (ringFrames >= line.ringFrames) return;
  setRing(line, ringFrames);
  line.mirror();
}

/**
 * Lengthens a ring, and fills the new part by repeating the old samples, so that a tail goes on at its
 * level and with no gap. The seam is a crossfade over the last `spareFrames` of the longest delay so
 * far, which no tap may be reading, and the block that every ring has beyond that.
 */
export function growRing(line: DelayLine, maxDelayFrames: i32, spareFrames: i32): void {
  const ringFrames = ringFramesFor(maxDelayFrames);
  if (ringFrames <= line.ringFrames) return;
  const seamFrames = spareFrames + MAX_FRAMES;
  const period = line.ringFrames - OVERRUN_FRAMES - seamFrames;
  const samples = line.samples;
  setRing(line, ringFrames);
  for (let age = 1; age <= seamFrames; age++) {
    const x = f32(age) / f32(seamFrames);
    const index = line.indexAgo(period + age);
    const kept = samples.at(index);
    samples.set(index, kept + (samples.at(line.indexAgo(age)) - kept) * x * x * (3 - 2 * x));
  }
  for (let age = period + seamFrames; age < ringFrames;) {
    const end = line.indexAgo(age + 1) + 1;
    const sourceEnd = line.indexAgo(age + 1 - period) + 1;
    const count = min(min(ringFrames - age, period), min(end, sourceEnd));
    move(line, end - count, sourceEnd - count, count);
    age += count;
  }
  line.mirror();
}

/** Every sample that fits keeps its age. */
function setRing(line: DelayLine, ringFrames: i32): void {
  if (line.head >= ringFrames) {
    move(line, 0, line.head - ringFrames, ringFrames);
    line.head = 0;
  } else {
    const count = min(line.ringFrames, ringFrames) - line.head;
    move(line, ringFrames - count, line.ringFrames - count, count);
  }
  line.ringFrames = ringFrames;
}

function move(line: DelayLine, to: i32, from: i32, count: i32): void {
  const samples = line.samples;
  memory.copy(samples.address(to, count), samples.address(from, count), usize(count) << 2);
}
