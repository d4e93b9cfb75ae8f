import { formatQuantity } from '../declaration/quantity-text.ts';
import { formatAzimuth } from './azimuth-finder.ts';
import { AzimuthSearch } from './azimuth-search.ts';
import { readTone } from './reference-tone.ts';
import { StereoSpectrum } from './stereo-spectrum.ts';
import { ToneSearch } from './tone-search.ts';

/** Above this sample rate only every other window is analysed, which bounds the cost per second. */
const HIGH_RATE_HZ = 100000;
/** The user is warned if the azimuth varies along the tape by more than this. */
const STEADY_US = 10;

export interface SurveyResult {
  /** The codec's values that were found. */
  values: { reference?: number; balance?: number; azimuth?: number };
  /** A sentence for the user about each value that was found. */
  found: string[];
  /** A sentence about each value that was not found, with the cause. */
  missed: string[];
}

/** Searches a whole transfer for its reference tone and its azimuth, in constant memory. */
export class TapeSurvey {
  private readonly spectrum: StereoSpectrum;
  private readonly tone: ToneSearch;
  private readonly azimuth: AzimuthSearch;
  private readonly left: Float32Array;
  private readonly right: Float32Array;
  private heldFrames = 0;

  constructor(sampleRateHz: number) {
    this.spectrum = new StereoSpectrum(sampleRateHz);
    const hopFrames = this.spectrum.frames * Math.ceil(sampleRateHz / HIGH_RATE_HZ);
    this.tone = new ToneSearch(hopFrames / sampleRateHz);
    this.azimuth = new AzimuthSearch(this.spectrum);
    this.left = new Float32Array(hopFrames);
    this.right = new Float32Array(hopFrames);
  }

  /** Takes chunks of any length, in order. For a mono file, pass one array twice. */
  listen(left: Float32Array, right: Float32Array): void {
    if (left.length !== right.length) {
      throw new RangeError(`The channels differ in length: ${left.length} and ${right.length}.`);
    }
    for (let start = 0; start < left.length;) {
      const end = Math.min(start + this.left.length - this.heldFrames, left.length);
      this.left.set(left.subarray(start, end), this.heldFrames);
      this.right.set(right.subarray(start, end), this.heldFrames);
      this.heldFrames += end - start;
      start = end;
      if (this.heldFrames < this.left.length) return;
      this.heldFrames = 0;
      this.spectrum.analyse(this.left, this.right);
      this.tone.add(readTone(this.spectrum));
      this.azimuth.add(this.spectrum);
    }
  }

  /** The result so far. More audio may still be passed to `listen`. */
  get result(): SurveyResult {
    const result: SurveyResult = { values: {}, found: [], missed: [] };
    this.reportTone(result);
    this.reportAzimuth(result);
    return result;
  }

  private reportTone({ values, found, missed }: SurveyResult): void {
    const candidate = this.tone.result;
    if (!candidate) {
      missed.push(
        'No reference tone: nowhere does a steady 400 Hz tone sound alone for 2 seconds.',
      );
      return;
    }
    const { outcome, startSeconds } = candidate;
    const time = clockTime(startSeconds);
    if ('fault' in outcome) {
      missed.push(`No reference tone: the one at ${time} cannot be used. ${outcome.fault}`);
      return;
    }
    const { reference, balance, hz } = outcome;
    Object.assign(values, { reference, balance });
    const levels = `Reference ${formatQuantity(reference, 'dBFS')} and Balance ${formatQuantity(balance, 'dB')}`;
    found.push(`The ${formatQuantity(hz, 'Hz')} tone at ${time} gives ${levels}.`);
  }

  private reportAzimuth({ values, found, missed }: SurveyResult): void {
    const outcome = this.azimuth.result;
    if ('fault' in outcome) {
      missed.push(`No azimuth. ${outcome.fault}`);
      return;
    }
    const { azimuth, span } = outcome;
    values.azimuth = azimuth;
    found.push(`The music gives Azimuth ${formatAzimuth(azimuth)}.`);
    if (span[1] - span[0] > STEADY_US) {
      const [least, most] = span.map(formatAzimuth);
      found.push(
        `It varies from ${least} to ${most} along the tape, so parts may need a setting of their own.`,
      );
    }
  }
}

function clockTime(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}
