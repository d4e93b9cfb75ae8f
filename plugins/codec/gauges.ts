/** How long Align and Calibrate listen. */
import { type Alignment, AzimuthFinder } from '../../shared-dsp/src/tape/azimuth-finder.ts';
import {
  calibrate,
  type Calibration,
  glanceAt,
  type StereoGlance,
} from '../../shared-dsp/src/tape/reference-tone.ts';
import type { Gauge } from './measurement.ts';

/** A moment comes about ten times a second. */
const TONE_MOMENTS = 10;
const MOMENTS_PER_TRY = 25;
const MOST_TRIES = 4;

export function toneGauge(): Gauge<Calibration> {
  const glances: StereoGlance[] = [];
  return (spectrum) => {
    glances.push(glanceAt(spectrum));
    return glances.length < TONE_MOMENTS ? undefined : calibrate(glances);
  };
}

/** It answers as soon as it is sure, and listens on while more of the music might settle it. */
export function azimuthGauge(): Gauge<Alignment> {
  let finder: AzimuthFinder | undefined;
  let moments = 0;
  return (spectrum) => {
    finder ??= new AzimuthFinder(spectrum);
    finder.add(spectrum);
    if (++moments % MOMENTS_PER_TRY > 0) return undefined;
    const { result } = finder;
    const isHopeless = finder.moments === 0 || moments === MOST_TRIES * MOMENTS_PER_TRY;
    return 'azimuth' in result || isHopeless ? result : undefined;
  };
}
