/** Decides how much of the input Align and Calibrate analyse before they answer. */
import type { StereoSamples } from '../../shared-dsp/src/kernel.ts';
import { type Alignment, AzimuthFinder } from '../../shared-dsp/src/tape/azimuth-finder.ts';
import type { Fault } from '../../shared-dsp/src/tape/faults.ts';
import {
  calibrate,
  type Calibration,
  readTone,
  type StereoToneReading,
} from '../../shared-dsp/src/tape/reference-tone.ts';
import { StereoSpectrum } from '../../shared-dsp/src/tape/stereo-spectrum.ts';

/** The time from the start of one FFT window to the start of the next. */
const HOP_SECONDS = 0.1;
/** The input is recorded and analysed in passages this short, so that no analysis stalls the page. */
const WINDOWS_PER_PASSAGE = 5;
const TONE_WINDOWS = 10;
const WINDOWS_PER_ATTEMPT = 25;
const MAX_ATTEMPTS = 4;

const NO_AUDIO: Fault = {
  fault: 'Audio is not running, or is silent. Start playback in the host, then try again.',
};

/** Receives the spectrum of one window after another, and returns undefined until it has an answer. */
export type Analyzer<Outcome> = (spectrum: StereoSpectrum) => Outcome | Fault | undefined;

/** Answers after one second of the calibration tone. */
export function toneAnalyzer(): Analyzer<Calibration> {
  const readings: StereoToneReading[] = [];
  return (spectrum) => {
    readings.push(readTone(spectrum));
    return readings.length < TONE_WINDOWS ? undefined : calibrate(readings);
  };
}

/** Answers after 2.5 s of music if the azimuth is clear, and otherwise keeps trying for up to 10 s. */
export function azimuthAnalyzer(): Analyzer<Alignment> {
  let finder: AzimuthFinder | undefined;
  let windows = 0;
  return (spectrum) => {
    finder ??= new AzimuthFinder(spectrum);
    finder.add(spectrum);
    if (++windows % WINDOWS_PER_ATTEMPT > 0) return undefined;
    const { result } = finder;
    const givesUp = finder.windows === 0 || windows === MAX_ATTEMPTS * WINDOWS_PER_ATTEMPT;
    return 'azimuth' in result || givesUp ? result : undefined;
  };
}

/** Cuts recorded passages into FFT windows for an analyzer. */
export class PassageAnalysis<Outcome> {
  /** How long each recorded passage must be. */
  readonly passageFrames: number;
  private readonly spectrum: StereoSpectrum;
  private readonly hopFrames: number;

  constructor(
    private readonly analyzer: Analyzer<Outcome>,
    sampleRateHz: number,
  ) {
    this.spectrum = new StereoSpectrum(sampleRateHz);
    this.hopFrames = Math.max(Math.round(HOP_SECONDS * sampleRateHz), this.spectrum.frames);
    this.passageFrames = WINDOWS_PER_PASSAGE * this.hopFrames;
  }

  /** Returns undefined if another passage is needed. A short passage means that the audio stopped. */
  add([left, right]: StereoSamples): Outcome | Fault | undefined {
    if (left.length < this.passageFrames) return NO_AUDIO;
    for (let end = this.hopFrames; end <= left.length; end += this.hopFrames) {
      const outcome = this.analyzer(
        this.spectrum.analyse(left.subarray(0, end), right.subarray(0, end)),
      );
      if (outcome) return outcome;
    }
    return undefined;
  }
}
