/** The browser's own nodes, which a web developer would use in place of a plugin. */
import { generate, noise } from '../support/signals.ts';

/** A peer's nodes in signal order. */
type Chain = AudioNode[];

export const SIX_BELLS = [100, 300, 800, 2000, 5000, 10000].map((hz, index) => ({
  band: index + 1,
  hz,
  gainDb: index % 2 ? -4 : 4,
}));

const lowPass = (context: BaseAudioContext) =>
  new BiquadFilterNode(context, { type: 'lowpass', frequency: 1000 });

export const NATIVE_PEERS = {
  sixBiquads: (context: BaseAudioContext): Chain =>
    SIX_BELLS.map(
      ({ hz, gainDb }) =>
        new BiquadFilterNode(context, { type: 'peaking', frequency: hz, gain: gainDb, Q: 2 }),
    ),

  stillBiquad: (context: BaseAudioContext): Chain => [lowPass(context)],

  /** An oscillator moves the cutoff by two octaves each way, as our filter's LFO does. */
  sweptBiquad(context: BaseAudioContext): Chain {
    const filter = lowPass(context);
    const lfo = new OscillatorNode(context, { frequency: 1 });
    lfo.connect(new GainNode(context, { gain: 2400 })).connect(filter.detune);
    lfo.start();
    return [filter];
  },

  waveShaper(context: BaseAudioContext): Chain {
    const curve = generate(1025, (index) => Math.tanh(8 * (index / 512 - 1)));
    return [new WaveShaperNode(context, { curve, oversample: '4x' })];
  },

  convolver(context: BaseAudioContext): Chain {
    const frames = 2 * context.sampleRate;
    const buffer = context.createBuffer(2, frames, context.sampleRate);
    for (const side of [0, 1]) {
      const decayed = noise(1, frames, side).map((x, frame) => x * 1e-3 ** (frame / frames));
      buffer.getChannelData(side).set(decayed);
    }
    return [new ConvolverNode(context, { buffer })];
  },
};
