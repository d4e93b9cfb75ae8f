/** How long Align and Calibrate listen. */
import { type Alignment, AzimuthFinder } from '../../shared-dsp/src/tape/azimuth-finder.ts';
import {
  calibrate,
  type Calibration,
  readTone,
  type StereoToneReading,
} from '../../shared-dsp/src/tape/reference-tone.ts';
import type { Analyzer } from './measurement.ts';

/** A moment comes about ten times a second. */
const TONE_WINDOWS = 10;
const WINDOWS_PER_TRY = 25;
const MAX_TRIES = 4;

export function toneAnalyzer(): Analyzer<Calibration> {
  const readings: StereoToneReading[] = [];
  return (spectrum) => {
    readings.push(readTone(spectrum));
    return readings.length < TONE_WINDOWS ? undefined : calibrate(readings);
  };
}

/** It answers as soon as it is sure, and listens on while more of the music might settle it. */
export function azimuthAnalyzer(): Analyzer<Alignment> {
  let finder: AzimuthFinder | undefined;
  let windows = 0;
  return (spectrum) => {
    finder ??= new AzimuthFinder(spectrum);
    finder.add(spectrum);
    if (++windows % WINDOWS_PER_TRY > 0) return undefined;
    const { result } = finder;
    const isHopeless = finder.windows === 0 || windows === MAX_TRIES * WINDOWS_PER_TRY;
    return 'azimuth' in result || isHopeless ? result : undefined;
  };
}
