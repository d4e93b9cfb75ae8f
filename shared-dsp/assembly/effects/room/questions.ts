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
  /** Size in %, as it is held for a short decay with little diffusion. */
  readonly size: Question;
  readonly modesPerHz: Question;
  /** What the far side is fed of a source, over what its own side is. */
  readonly farShare: Question;
  /** Of the late reverb at `x` Hz, or at 0 with no filter's part. The gain is the root of its energy. */
  readonly decaySeconds: Question;
  readonly lateGain: Question;

  constructor(setup: Setup) {
    this.reflectionSeconds = setup.question('reflectionSeconds');
    this.reflectionGain = setup.question('reflectionGain');
    this.onsetSeconds = setup.question('onsetSeconds');
    this.referenceHz = setup.question('referenceHz');
    this.size = setup.question('size');
    this.modesPerHz = setup.question('modesPerHz');
    this.farShare = setup.question('farShare');
    this.decaySeconds = setup.question('decaySeconds');
    this.lateGain = setup.question('lateGain');
  }
}
