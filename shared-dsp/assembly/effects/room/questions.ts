import { Question } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

/** What the panel may ask about the left side's response to a unit impulse. */
@final
export class Questions {
  /** Of reflection `x`, counted from 0. NaN past the last. */
  readonly reflectionSeconds: Question;
  readonly reflectionGain: Question;
  /** When the late reverb starts. */
  readonly onsetSeconds: Question;
  /** The HF reference, as it is held below Nyquist. */
  readonly referenceHz: Question;
  /** Of the late reverb at `x` Hz. The gain is the root of its energy. */
  readonly decaySeconds: Question;
  readonly lateGain: Question;

  constructor(setup: Setup) {
    this.reflectionSeconds = setup.question('reflectionSeconds');
    this.reflectionGain = setup.question('reflectionGain');
    this.onsetSeconds = setup.question('onsetSeconds');
    this.referenceHz = setup.question('referenceHz');
    this.decaySeconds = setup.question('decaySeconds');
    this.lateGain = setup.question('lateGain');
  }
}
