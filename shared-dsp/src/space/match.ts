/** Match: the one entry that the panels, the command and `matchSpace` share. */
import type { Engine } from '../engine.ts';
import { BANDS, isJudged } from './band-envelope.ts';
import { type Fit, SpaceFitter } from './fit.ts';
import { bandErrors, CLOSE_ERRORS, isWithin, judged, type MatchErrors } from './fit-errors.ts';
import { measureSpace } from './measure-space.ts';
import { isMid, type ResponseMeasures } from './measures.ts';
import type { ReverbModel } from './reverb-model.ts';

/** The decay time T30 in one octave. */
export interface OctaveDecay {
  /** The octave's centre. */
  readonly hz: number;
  /** In the impulse response. */
  readonly spaceSeconds: number;
  /** In the reverb, at the matched settings. */
  readonly reverbSeconds: number;
}

/** A reverb's settings for a space, and how well they fit it. */
export interface SpaceMatch<Id extends string = string> {
  /** Every parameter but Mix and Bypass, in its own unit. */
  readonly settings: Readonly<Partial<Record<Id, number>>>;
  readonly errors: MatchErrors;
  /**
   * Whether T30 is within 5 % in the mean and 10 % in the worst octave, colour within 3.5 dB, C80
   * within 1.5 dB, the envelope within 4 dB and the loudness within 2 LU.
   */
  readonly isClose: boolean;
  /** For each octave from 125 Hz to 8 kHz that could be measured. */
  readonly decays: readonly OctaveDecay[];
  /** The errors, and anything that made the response hard to measure, in a few sentences. */
  readonly summary: string;
}

/** T30 spans 35 dB, so with less range than this a part of it is extrapolated. */
const FULL_RANGE_DB = 30;

/** Throws an `ImpulseResponseError` for audio that is no impulse response. */
export function matchReverb(
  engine: Engine,
  model: ReverbModel,
  channels: readonly Float32Array[],
  sampleRateHz: number,
  onProgress?: (share: number) => void,
): SpaceMatch<never> {
  const space = measureSpace(channels, sampleRateHz);
  const fit = new SpaceFitter(engine, model, space, onProgress).fit();
  const decays = judged(bandErrors(space, fit.reverb)).map(({ space: band, t30Ratio }) => ({
    hz: band.hz,
    spaceSeconds: band.t30Seconds,
    reverbSeconds: Number((band.t30Seconds * t30Ratio).toPrecision(3)),
  }));
  return {
    settings: fit.values,
    errors: fit.errors,
    isClose: isWithin(fit.errors),
    decays,
    summary: [...describeErrors(model.id, fit, decays), ...caveats(space)].join(' '),
  };
}

const octaveName = (hz: number): string => (hz < 1000 ? `${hz} Hz` : `${hz / 1000} kHz`);

function describeErrors(name: string, { errors }: Fit, decays: readonly OctaveDecay[]): string[] {
  const { t30MeanPercent, t30WorstPercent, colorDb, c80Db, envelopeDb, loudnessLu } = errors;
  const offBy = (decay: OctaveDecay): number =>
    Math.abs(decay.reverbSeconds / decay.spaceSeconds - 1);
  const worst = decays.reduce((a, b) => (offBy(a) >= offBy(b) ? a : b));
  const sentences = [
    isWithin(errors) ? 'Matched.' : `The ${name} cannot come close to this space.`,
    `Decay is off by ${t30MeanPercent} % (${t30WorstPercent} % at ${octaveName(worst.hz)}), colour by ${colorDb} dB and clarity by ${Math.abs(c80Db)} dB.`,
  ];
  if (envelopeDb > CLOSE_ERRORS.envelopeDb) {
    sentences.push(
      `The level over time is off by ${envelopeDb} dB, as with an echo, a gate or a decay out of range.`,
    );
  }
  if (Math.abs(loudnessLu) > CLOSE_ERRORS.loudnessLu) {
    const comparison = loudnessLu > 0 ? 'louder' : 'quieter';
    sentences.push(`It is up to ${Math.abs(loudnessLu)} LU ${comparison} than the Studio presets.`);
  }
  return sentences;
}

function caveats({ bands }: ResponseMeasures): string[] {
  const sentences: string[] = [];
  const missing = BANDS.filter(({ hz }) => isJudged(hz) && !bands.some((band) => band.hz === hz));
  if (missing.length > 0)
    sentences.push(
      `No decay could be measured at ${missing.map(({ hz }) => octaveName(hz)).join(', ')}.`,
    );
  const rangeDb = Math.max(...bands.map((band) => (isMid(band.hz) ? band.rangeDb : 0)));
  if (rangeDb < FULL_RANGE_DB)
    sentences.push(`The response falls by only ${rangeDb} dB before it ends or meets its noise.`);
  return sentences;
}
