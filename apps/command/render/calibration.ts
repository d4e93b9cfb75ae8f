/** `--calibrate`: sets the chain's codec from each input's own tone and azimuth. */
import { FileError } from '../../../gui/files/file-error.ts';
import type { SurveyResult } from '../../../shared-dsp/src/tape/survey.ts';
import type { BareState, RackSettings } from '../../formats/settings/settings.ts';
import { stateWith } from '../../formats/settings/warnings.ts';

/** The codec's parameters that a calibration measures. */
export const MEASURED_IDS = ['reference', 'balance', 'azimuth'];

export interface CalibrationTarget {
  /** The codec's place in the chain. */
  readonly unitIndex: number;
  /** Those of `MEASURED_IDS` that were given with `--set`, which wins over a measurement. */
  readonly fixedIds: readonly string[];
}

/** Returns the calibrated settings and a report for the user. Throws if the reference is unknown. */
export function applyCalibration(
  settings: RackSettings,
  { unitIndex, fixedIds }: CalibrationTarget,
  { values, found, missed }: SurveyResult,
): { settings: RackSettings; report: string } {
  const findings = [...found, ...missed];
  if (values.reference === undefined && !fixedIds.includes('reference')) {
    const advice = 'To decode it all the same, give its level with --set reference=DB.';
    throw new FileError(`was not decoded. ${[...missed, ...found, advice].join(' ')}`);
  }
  const measured = Object.entries(values).filter(([id]) => !fixedIds.includes(id));
  if (fixedIds.length > 0)
    findings.push(`It was decoded with the ${fixedIds.join(' and ')} of --set.`);

  const unit = settings.chain[unitIndex];
  const parameterValues = {
    ...(unit.state as BareState).parameterValues,
    ...stateWith(Object.fromEntries(measured)).parameterValues,
  };
  const chain = settings.chain.with(unitIndex, { ...unit, state: { parameterValues } });
  return { settings: { ...settings, chain }, report: findings.join(' ') };
}
