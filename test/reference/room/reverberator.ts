/** The reverberator of Dahl and Jot 2000, Figs. 4 and 5, with fixed settings. */
import {
  delayLengths,
  diffusersMs,
  heldSize,
  OUTER_ALLPASS_GAIN,
  REFLECTIONS,
  tapGains,
} from './design.ts';
import {
  absorbentAllpass,
  allpassEnergy,
  bassShelf,
  Delay,
  highPass,
  lowPass,
  shelf,
} from './filters.ts';

/** Section 4, in dB, s, ms, % and Hz. */
export interface RoomSettings {
  room: number;
  roomHF: number;
  decayTime: number;
  decayHFRatio: number;
  reflections: number;
  reflectionsDelay: number;
  reverb: number;
  reverbDelay: number;
  diffusion: number;
  density: number;
  hfReference: number;
  /** These are not in the paper. A long bass under a long treble is not modelled. */
  size?: number;
  bassRatio?: number;
  bassFrequency?: number;
  crossfeed?: number;
  lowCut?: number;
}

const gainOf = (db: number): number => 10 ** (db / 20);

const referenceOf = ({ hfReference }: RoomSettings, sampleRate: number): number =>
  2 * Math.PI * Math.min(hfReference / sampleRate, 0.45);

/** The wet signal, left and right. */
export function reverberate(
  input: ArrayLike<number>[],
  settings: RoomSettings,
  sampleRate: number,
): Float64Array[] {
  const { room, roomHF, reflections, reflectionsDelay, reverb, reverbDelay } = settings;
  const { crossfeed = 0, lowCut = 20 } = settings;
  const filtered = input.map((side, index) => {
    const [first, second] = [0, 1].map(() =>
      lowPass(gainOf(roomHF / 2), referenceOf(settings, sampleRate)),
    );
    const cut = lowCut > 20 ? highPass((2 * Math.PI * lowCut) / sampleRate) : (x: number) => x;
    const other = input[1 - index];
    return Float64Array.from(side, (x, n) =>
      cut(second(first((100 * x + crossfeed * other[n]) / (100 + crossfeed)))),
    );
  });

  const framesIn = (ms: number): number => Math.round((ms / 1000) * sampleRate);
  const firstFrame = framesIn(reflectionsDelay);
  const lateFrame = framesIn(reflectionsDelay + reverbDelay);
  const span = lateFrame - firstFrame < 12 ? 0 : lateFrame - firstFrame;
  const feeds = filtered.map((side) => side.map((_, n) => side[n - lateFrame] ?? 0));
  const late = lateNetwork(feeds, settings, sampleRate);

  return REFLECTIONS.map(({ times, gains, allpassMs }, side) => {
    const allpass = absorbentAllpass(framesIn(allpassMs), OUTER_ALLPASS_GAIN);
    const delays = times.map((share) => firstFrame + Math.round(share * span));
    return late[side].map((lateSample, n) => {
      const taps = delays.reduce(
        (sum, delay, i) => sum + gains[i] * (filtered[side][n - delay] ?? 0),
        0,
      );
      return gainOf(room) * (gainOf(reflections) * allpass(taps) + gainOf(reverb) * lateSample);
    });
  });
}

/** Fig. 4, normalised as in section 3.1. */
function lateNetwork(
  input: Float64Array[],
  settings: RoomSettings,
  sampleRate: number,
): Float64Array[] {
  const g = (0.6 * settings.diffusion) / 100;
  const reference = referenceOf(settings, sampleRate);
  const { bassRatio = 1, bassFrequency = 250 } = settings;
  const size = heldSize(settings.size ?? 100, settings.decayTime, settings.diffusion);
  const chains = delayLengths(settings.density, sampleRate, size).map((lengths, side) => {
    // Eq. 3.
    const a = lengths.map((frames) => gainOf((-60 * frames) / sampleRate / settings.decayTime));
    const shelves = a.map((gain) => {
      const treble = shelf(gain, settings.decayHFRatio, reference);
      const bass = bassShelf(gain, bassRatio, (2 * Math.PI * bassFrequency) / sampleRate);
      return (x: number) => bass(treble(x));
    });
    const taps = tapGains(side, size);
    return {
      taps,
      diffusers: diffusersMs(side, size, settings.diffusion).map((ms) =>
        absorbentAllpass(Math.round((ms / 1000) * sampleRate), OUTER_ALLPASS_GAIN),
      ),
      allpasses: lengths.slice(0, 6).map((frames, i) => absorbentAllpass(frames, g, shelves[i])),
      delay: new Delay(lengths[6]),
      absorbDelay: shelves[6],
      ...chainEnergies(g, a, taps),
    };
  });
  // Eq. 6 with the mean in place of the sum, and the root of Eq. 8.
  const loopEnergy = (chains[0].tripEnergy + chains[1].tripEnergy) / 2;
  const norms = chains.map(({ tapEnergy }) => Math.sqrt((1 - loopEnergy) / tapEnergy));

  const output = input.map((side) => new Float64Array(side.length));
  for (let n = 0; n < input[0].length; n++) {
    const [left, right] = chains.map(({ taps, diffusers, allpasses, delay, absorbDelay }, side) => {
      let x =
        diffusers.reduce((fed, diffuser) => diffuser(fed), input[side][n]) +
        absorbDelay(delay.read());
      let sum = taps[0] * x;
      allpasses.forEach((allpass, i) => {
        x = allpass(x);
        sum += taps[i + 1] * x;
      });
      output[side][n] = norms[side] * sum;
      return x;
    });
    chains[0].delay.write((left + right) / Math.SQRT2);
    chains[1].delay.write((left - right) / Math.SQRT2);
  }
  return output;
}

/** One chain's term of Eq. 6, and Eq. 7 with the cross terms of the all-passes' direct paths. */
function chainEnergies(
  g: number,
  a: number[],
  taps: number[],
): { tripEnergy: number; tapEnergy: number } {
  const energyAtTap = [1];
  for (let i = 0; i < 6; i++) energyAtTap.push(energyAtTap[i] * allpassEnergy(g, a[i]));
  let tapEnergy = 0;
  for (let i = 0; i < taps.length; i++) {
    for (let j = 0; j < taps.length; j++) {
      tapEnergy += taps[i] * taps[j] * energyAtTap[Math.min(i, j)] * g ** Math.abs(j - i);
    }
  }
  return { tripEnergy: energyAtTap[6] * a[6] ** 2, tapEnergy };
}
