import { expect } from 'chai';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { magnitudeAt, peak, toDb } from '../support/measure.ts';
import { impulse, noise } from '../support/signals.ts';

const { createEffect, effects } = await import(pathToFileURL(inProject('dist/dsp.js')).href);

describe('outboard-wam/dsp in Node', () => {
  it('runs every effect', async () => {
    expect(effects).to.have.keys(effectIds());
    for (const id of effectIds()) {
      const effect = (await createEffect(id, 44100)).setPreset(effects[id].presets[1].name);
      expect(peak(effect.process(noise(0.2, 4410))[1]), id).to.be.within(0.001, 64);
      effect.destroy();
    }
  });

  it('takes values as numbers, switches or text', async () => {
    const bell = { band1On: true, band1Type: 'Bell', band1Frequency: '2.5k', band1Gain: 9 };
    const [response] = (await createEffect('eq', 48000, bell)).process(impulse(9600));
    expect(toDb(magnitudeAt(response, 2500))).to.be.closeTo(9, 0.01);
  });

  it('names what is wrong, and changes nothing', async () => {
    const messageOf = (promise) => promise.catch((error) => error.message);
    expect(await messageOf(createEffect('flanger', 48000))).to.include(
      'No effect is called "flanger"',
    );
    expect(await messageOf(createEffect('eq', 48))).to.include('from 8000 to 192000 Hz, not 48');
    const pedal = await createEffect('ts808', 48000);
    expect(() => pedal.set({ drive: 9, gain: 1 })).to.throw('no parameter "gain"');
    expect(() => pedal.set({ drive: 9, tone: NaN })).to.throw('"NaN" is not a value for tone');
    for (const wrong of ['Noon', null]) expect(() => pedal.set(wrong)).to.throw('call setPreset');
    expect(() => pedal.setPreset('Nope')).to.throw('no preset "Nope"');
    expect(() => pedal.process([0, 1])).to.throw('Float32Array');
    expect(() => pedal.process(impulse(3), impulse(4))).to.throw('differ in length');
    expect(pedal.values.drive).to.equal(5);
    pedal.destroy();
    expect(() => pedal.process(impulse(3))).to.throw('has been destroyed');
  });
});
