import { unchanged } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

/** Indices into `BandControls`: a band's own, then those that all bands share. */
export const enum Setting {
  On,
  Type,
  Frequency,
  Gain,
  Q,
  Slope,
  Channel,
  Range,
  Threshold,
  Model,
  Shift,
  Attack,
  Release,
  /** The number of the band that is heard alone, or 0. */
  Solo,
  Count,
}

const OWN: StaticArray<string> = [
  'On',
  'Type',
  'Frequency',
  'Gain',
  'Q',
  'Slope',
  'Channel',
  'Range',
  'Threshold',
];
const SHARED: StaticArray<string> = ['model', 'shift', 'attack', 'release', 'audition'];

/** Declares the controls that all bands share. */
export function sharedControls(setup: Setup): Control[] {
  return declareAll(setup, '', SHARED);
}

/** These controls jump. The filters' coefficients glide instead, so even a change of type is smooth. */
function declareAll(setup: Setup, prefix: string, names: StaticArray<string>): Control[] {
  const controls: Control[] = [];
  for (let i = 0; i < names.length; i++)
    controls.push(setup.control(prefix + names[i], unchanged, 0));
  return controls;
}

/** A band's controls, with their values latched at the start of a segment. */
@final
export class BandControls {
  private readonly controls: Control[];
  private readonly values: StaticArray<f64> = new StaticArray<f64>(Setting.Count);

  constructor(setup: Setup, name: string, shared: Control[]) {
    this.controls = declareAll(setup, name, OWN);
    for (let i = 0; i < shared.length; i++) this.controls.push(shared[i]);
  }

  @inline valueOf(setting: Setting): f64 {
    return this.values[setting];
  }

  /** Latches the latest values, and returns whether any has changed. */
  refresh(): bool {
    let hasChanged = false;
    for (let i = 0; i < Setting.Count; i++) {
      const value = this.controls[i].value;
      if (value != this.values[i]) hasChanged = true;
      this.values[i] = value;
    }
    return hasChanged;
  }
}
