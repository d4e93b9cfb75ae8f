/** What every reverb must do. Each joins with one call of `behavesAsAReverb`. */
import { expect } from 'chai';
import { find, mountPanel, press, until } from './dom.ts';
import { offlineHost, render, stateOf, type Values } from './host.ts';
import { createProcessor } from './kernel.ts';
import { energy, highPass, peak, rms, toDb } from './measure.ts';
import { decaysInTheBass, ducksUnderItsInput } from './reverb-mixing.ts';
import { hasMeasuredPresets, keepsOneLoudness } from './reverb-presets.ts';
import { bandDecayTime, onsetFrame, toneProminenceDb } from './reverb.ts';
import { generate, impulse, noise } from './signals.ts';

export interface Reverb {
  /** The parameters that move a delay length. */
  delays: string[];
  /** The settings that are most likely to grow or ring, unfrozen. Each runs for ten minutes. */
  extremes: Values[];
  /** The longest decay among the extremes, in any band. */
  longestDecaySeconds: number;
  /** Settings at which the impulse graph is compared with the sound, and the bands of its two tails. */
  pictures: { values: Values; lowHz: number; highHz: number }[];
  /** The control that sets the decay time, and settings at which the bass ratio is checked. */
  bass?: { decayId: string; settings: Values[] };
  ducks?: boolean;
  /** For each Measured preset, the space's T30 in the octaves from 125 Hz to 8 kHz. */
  measuredT30s: Record<string, number[]>;
}

const RATE = 48000;
/** At this rate, ten minutes make as many trips round a loop as at 48 kHz, for a sixth of the work. */
const SOAK_RATE = 8000;

const startWet = async (id: string, values: Values, sampleRate = RATE) =>
  (await createProcessor(id, sampleRate)).set({ ...values, mix: 100 });

const levelDb = ([left, right]: readonly Float32Array[]) =>
  10 * Math.log10((energy(left) + energy(right)) / (2 * left.length));

/** A second of noise for each side. */
const programme = (sampleRate: number) =>
  [noise(0.25, sampleRate, 1), noise(0.25, sampleRate, 2)] as const;

export function behavesAsAReverb(id: string, reverb: Reverb) {
  describe(`${id} behaves as a reverb`, () => {
    describe('freeze', () => freezes(id, reverb));
    describe('moving delays', () => movesWithoutCrackle(id, reverb));
    describe('extreme settings', () => survivesExtremes(id, reverb));
    describe('its picture', () => drawsItsDecay(id, reverb));
    const { bass, ducks, measuredT30s } = reverb;
    if (bass) describe('bass decay', () => decaysInTheBass(id, bass.decayId, bass.settings));
    if (ducks) describe('ducking', () => ducksUnderItsInput(id));
    describe('Measured and Studio presets', () => keepsOneLoudness(id));
    describe('Measured presets', () => hasMeasuredPresets(id, measuredT30s));
  });
}

function freezes(id: string, { extremes }: Reverb) {
  [{}, ...extremes].forEach((values, index) => {
    const [name, sampleRate] = index ? [`extreme ${index}`, SOAK_RATE] : ['defaults', RATE];
    it(`holds its level within 1 dB for a minute, whatever is played (${name})`, async () => {
      const processor = await startWet(id, values, sampleRate);
      const input = programme(sampleRate);
      processor.process(...input);
      // Within this second the input closes, and the sound in the predelay reaches the loop.
      processor.set({ freeze: 1 }).process(...input);
      const levels = Array.from({ length: 60 }, () => levelDb(processor.process(...input)));
      processor.destroy();
      expect(levels[0]).to.be.above(-60);
      expect(Math.max(...levels) - Math.min(...levels)).to.be.below(1);
    });
  });

  it('lets the tail decay again when released, down to exact zero', async () => {
    const processor = await startWet(id, {}, SOAK_RATE);
    const silence = (seconds: number) => processor.process(new Float32Array(seconds * SOAK_RATE));
    processor.process(...programme(SOAK_RATE));
    processor.set({ freeze: 1 });
    expect(peak(silence(15)[0].subarray(-SOAK_RATE))).to.be.above(1e-3);
    processor.set({ freeze: 0 });
    expect(peak(silence(15)[0].subarray(-SOAK_RATE))).to.equal(0);
    processor.destroy();
  });
}

function movesWithoutCrackle(id: string, { delays }: Reverb) {
  const frames = 3 * RATE;
  const tonePeak = 0.1;
  const fadeIn = (frame: number) => Math.sin((Math.PI / 2) * Math.min(frame / 4800, 1)) ** 2;
  const tone = generate(
    frames,
    (frame) => tonePeak * fadeIn(frame) * Math.sin((2 * Math.PI * 220 * frame) / RATE),
  );
  const gestures: Record<string, (seconds: number) => number> = {
    'a slow sweep': (seconds) => seconds / 3,
    'a fast wobble': (seconds) => 0.5 + 0.5 * Math.sin(2 * Math.PI * 3 * seconds),
    'jumps from end to end': (seconds) => Math.floor(seconds / 0.37) % 2,
  };

  for (const name of delays) {
    it(`adds nothing over −60 dB above 6 kHz to a low tone while ${name} moves`, async () => {
      for (const [gesture, positionAt] of Object.entries(gestures)) {
        const processor = await startWet(id, {});
        const parameter = processor.definition.parameters[name];
        const output = new Float32Array(frames);
        for (let start = 0; start < frames; start += 128) {
          processor.set({ [name]: parameter.fromPosition(positionAt(start / RATE)) });
          output.set(processor.process(tone.subarray(start, start + 128))[0], start);
        }
        processor.destroy();
        expect(rms(output), gesture).to.be.above(tonePeak / 100);
        expect(toDb(peak(highPass(output, 6000)) / tonePeak), gesture).to.be.below(-60);
      }
    });
  }
}

function survivesExtremes(id: string, { extremes, longestDecaySeconds }: Reverb) {
  const input = programme(SOAK_RATE);
  const silence = new Float32Array(SOAK_RATE);

  extremes.forEach((values, index) => {
    it(`neither grows in ten minutes nor leaves a tone (extreme ${index + 1})`, async () => {
      const processor = await startWet(id, values, SOAK_RATE);
      const levels = Array.from({ length: 600 }, () => levelDb(processor.process(...input)));
      expect(Math.max(...levels.slice(-120))).to.be.below(Math.max(...levels.slice(60, 180)) + 0.5);

      // Beyond 200 dB of decay, anything left is a limit cycle.
      for (let second = 0; second < (200 / 60) * longestDecaySeconds; second++) {
        processor.process(silence);
      }
      for (const side of processor.process(silence)) expect(peak(side)).to.equal(0);
      processor.destroy();
    });

    it(`neither grows nor narrows to a tone in ten minutes frozen (extreme ${index + 1})`, async () => {
      const processor = await startWet(id, values, SOAK_RATE);
      processor.process(...input);
      processor.set({ freeze: 1 }).process(silence);
      const first = processor.process(new Float32Array(2 * SOAK_RATE));
      for (let second = 0; second < 600; second++) processor.process(silence);
      const last = processor.process(new Float32Array(2 * SOAK_RATE));
      processor.destroy();
      expect(levelDb(last)).to.be.below(levelDb(first) + 1);
      expect(toneProminenceDb(last[0])).to.be.below(toneProminenceDb(first[0]) + 3);
    });
  });
}

function drawsItsDecay(id: string, { pictures, bass, ducks, measuredT30s }: Reverb) {
  let plugin, panel, plot;

  /** Sets the plugin, and waits for the picture to change. */
  async function show(values: Values) {
    const before = plot.curves;
    await plugin.audioNode.setState(stateOf(values));
    await until(() => plot.curves !== before);
    return plot.decay;
  }

  beforeEach(async () => {
    plugin = await (await offlineHost()).create(id);
    panel = await mountPanel(plugin);
    // Only a wide graph has room to name every curve.
    panel.style.cssText = 'width: 1000px; max-width: none';
    await press(panel, 'Impulse graph');
    plot = await until(() => find(panel, '.impulse'));
    await until(() => plot.widthPx > 0 && !plot.isUpdatePending && plot.curves.length > 0);
  });

  afterEach(() => {
    panel.remove();
    plugin.audioNode.destroy();
  });

  pictures.forEach(({ values, lowHz, highHz }, index) => {
    it(`shows the first sound within 1 ms, and both tails within 10% (setting ${index + 1})`, async () => {
      const { reflections, low, high } = await show(values);
      const seconds = low.onsetSeconds + 1.2 * Math.max(low.decaySeconds, high.decaySeconds);
      const { left, right } = await render(id, {
        input: impulse(seconds * RATE),
        values: { ...values, mix: 100 },
      });
      const drawnOnset = Math.min(low.onsetSeconds, ...reflections.map(({ seconds }) => seconds));
      expect(Math.min(onsetFrame(left), onsetFrame(right)) / RATE).to.be.closeTo(drawnOnset, 0.001);
      expect(bandDecayTime([left, right], lowHz, RATE, 1) / low.decaySeconds).to.be.closeTo(1, 0.1);
      expect(bandDecayTime([left, right], highHz) / high.decaySeconds).to.be.closeTo(1, 0.1);
    });
  });

  it('draws the decay time in each octave within 12 % of a Measured preset’s space, on an axis that fits', async () => {
    await press(panel, 'Decay graph');
    plot = await until(() => find(panel, '.decay-times'));
    await until(() => plot.curves.length > 0);
    const { presets } = await import(`../../plugins/${id}/presets.ts`);
    for (const { name, values } of presets.filter(({ name }) => name in measuredT30s)) {
      await show(values);
      const drawn = new Map<number, number>(plot.curves[0].data);
      measuredT30s[name].forEach((seconds, octave) => {
        expect(drawn.get(125 * 2 ** octave)! / seconds, name).to.be.closeTo(1, 0.12);
      });
      await until(() => plot.yAxis.max < 3 * Math.max(...drawn.values()));
    }
  });

  if (bass) {
    it('adds the bass tail, within 10%, once it differs from the rest', async () => {
      expect(plot.decay.bass).to.equal(undefined);
      const values = { [bass.decayId]: 1.5, bassRatio: 2, bassFrequency: 800 };
      const drawn = (await show(values)).bass;
      const input = impulse(3.5 * RATE);
      const { left, right } = await render(id, { input, values: { ...values, mix: 100 } });
      expect(bandDecayTime([left, right], 200, RATE, 1) / drawn.decaySeconds).to.be.closeTo(1, 0.1);
      expect(plot.curves.map(({ name }) => name).join()).to.include(drawn.name);
    });
  }

  if (ducks) {
    it('adds the ducked tail, which starts lower by the depth and rejoins the other', async () => {
      const before = plot.curves.length;
      const { low } = await show({ duck: 12, duckRelease: 300 });
      expect(plot.curves).to.have.length(before + 1);
      const dataOf = (start) => plot.curves.find(({ name }) => name?.startsWith(start)).data;
      const [tail, ducked] = [dataOf(low.name), dataOf('Ducked')];
      expect(tail[1][1] - ducked[1][1]).to.be.closeTo(12 * Math.exp(-low.onsetSeconds / 0.3), 0.01);
      expect(tail.at(-1)[1] - ducked.at(-1)[1]).to.be.below(1);
    });
  }

  it('shows tails that do not fall while frozen', async () => {
    const { low, high } = await show({ freeze: 1 });
    expect([low.decaySeconds, high.decaySeconds]).to.deep.equal([Infinity, Infinity]);
  });
}
