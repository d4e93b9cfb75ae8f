import { Query } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

/** What the panel may ask about the left side's response to a unit impulse. */
@final
export class RoomQueries {
  /** Of reflection `x`, counted from 0. NaN past the last. */
  readonly reflectionSeconds: Query;
  readonly reflectionGain: Query;
  /** When the late reverb starts. */
  readonly onsetSeconds: Query;
  /** The HF reference, as it is held below Nyquist. */
  readonly referenceHz: Query;
  /** Size in %, as it is held for a short decay with little diffusion. */
  readonly size: Query;
  readonly modesPerHz: Query;
  /** What the far side is fed of a source, over what its own side is. */
  readonly farShare: Query;
  /** Of the late reverb at `x` Hz, or at 0 with no filter's part. The gain is the root of its energy. */
  readonly decaySeconds: Query;
  readonly lateGain: Query;

  constructor(setup: Setup) {
    this.reflectionSeconds = setup.query('reflectionSeconds');
    this.reflectionGain = setup.query('reflectionGain');
    this.onsetSeconds = setup.query('onsetSeconds');
    this.referenceHz = setup.query('referenceHz');
    this.size = setup.query('size');
    this.modesPerHz = setup.query('modesPerHz');
    this.farShare = setup.query('farShare');
    this.decaySeconds = setup.query('decaySeconds');
    this.lateGain = setup.query('lateGain');
  }
}
