import { expect } from 'chai';
import { automation, renderMany } from '../support/host.ts';
import { highPass, nullDb, peak, toDb } from '../support/measure.ts';
import { generate, noise } from '../support/signals.ts';
import { RATE, type Subject } from './subject.ts';

const SINE_HZ = 110;
const SINE_PEAK = 0.1;
const JUMP_FRAME = 0.3 * RATE + 77;
/** In this time the high-pass's own start-up transient falls by far more than 200 dB. */
const SETTLE_FRAMES = 480;

const trebleAfterJump = (samples: Float32Array) =>
  peak(highPass(samples.subarray(JUMP_FRAME - SETTLE_FRAMES), 6000).subarray(SETTLE_FRAMES));

/** Both ways over the range of a number or switch, and from each choice to each other. */
function jumpsOf(info): [number, number][] {
  const stops =
    info.type === 'choice' ? info.choices.map((_, i) => i) : [info.minValue, info.maxValue];
  return stops.flatMap((from) => stops.filter((to) => to !== from).map((to) => [from, to]));
}

/** A long list of choices has too many pairs: these are the ends, and each one's neighbour. */
const someJumpsOf = (info) =>
  jumpsOf(info).filter(
    ([from, to]) =>
      info.choices.length <= 4 || to === from + 1 || Math.abs(to - from) === info.maxValue,
  );

export function smoothnessContract(subject: Subject) {
  const { id } = subject;

  subject.scenes.forEach((scene, sceneIndex) => {
    it(`jumps any parameter with no click above −50 dB (scene ${sceneIndex + 1})`, async () => {
      // The sine fades in, so that no onset is still ringing at the jump.
      const fade = (frame) => Math.sin((Math.PI / 2) * Math.min(frame / (0.1 * RATE), 1)) ** 2;
      const input = generate(
        0.65 * RATE,
        (frame) => SINE_PEAK * fade(frame) * Math.sin((2 * Math.PI * SINE_HZ * frame) / RATE),
      );
      const clicks: string[] = [];
      for (const info of subject.parameters) {
        const jumps = someJumpsOf(info);
        const stops = [...new Set(jumps.flat())];
        const outputs = await renderMany(id, input, [
          ...stops.map((stop) => ({ values: { ...scene, [info.id]: stop } })),
          ...jumps.map(([from, to]) => ({
            values: { ...scene, [info.id]: from },
            events: [automation(info.id, to, JUMP_FRAME / RATE)],
          })),
        ]);
        const treble = outputs.map((sides) => Math.max(...sides.map(trebleAfterJump)));
        jumps.forEach(([from, to], index) => {
          // Harmonics or hiss that either setting makes when left alone are not a click.
          const steady = Math.max(treble[stops.indexOf(from)], treble[stops.indexOf(to)]);
          const clickDb = toDb(Math.max(treble[stops.length + index] - steady, 0) / SINE_PEAK);
          if (!(clickDb < -50))
            clicks.push(`${info.id} ${from} to ${to}: ${clickDb.toFixed(1)} dB`);
        });
      }
      expect(clicks, clicks.join('; ')).to.be.empty;
    });
  });

  it('brings every number to its target within 50 ms, or 250 ms for a delay', async () => {
    const late: string[] = [];
    const numbers = subject.parameters.filter(({ type }) => type === 'float');
    for (const seconds of [0.05, 0.25]) {
      const group = numbers.filter(
        (info) => subject.delays.includes(info.id) === (seconds === 0.25),
      );
      // A very faint signal keeps the effect awake while it glides; then a burst shows where it is.
      const burst = noise(0.1, 0.2 * RATE);
      const input = generate(
        (seconds + 0.2) * RATE,
        (frame) => burst[frame - seconds * RATE] ?? 1e-12,
      );
      const moves = group.flatMap((info) =>
        jumpsOf(info).map(([from, to]) => ({ name: info.id, from, to })),
      );
      const outputs = await renderMany(
        id,
        input,
        moves.flatMap(({ name, from, to }) => [
          {
            values: { ...subject.scenes[0], [name]: from },
            events: [automation(name, to, 1 / RATE)],
          },
          { values: { ...subject.scenes[0], [name]: to } },
        ]),
      );
      moves.forEach(({ name, to }, index) => {
        const errorDb = nullDb(outputs[2 * index][0], outputs[2 * index + 1][0]);
        if (errorDb > -40) late.push(`${name} to ${to}: ${errorDb.toFixed(1)} dB off`);
      });
    }
    expect(late, late.join('; ')).to.be.empty;
  });
}
