import { Query } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

/** What the panel may ask about the left side's response to a unit impulse. */
@final
export class RoomQueries {
  /** The time and gain of reflection `x`, counted from 0, or NaN past the last. */
  readonly reflectionSeconds: Query;
  readonly reflectionGain: Query;
  /** When the late reverb starts. */
  readonly onsetSeconds: Query;
  /** The HF reference, after it is limited to below Nyquist. */
  readonly referenceHz: Query;
  /** Size in %, after it is limited for a short decay with little diffusion. */
  readonly size: Query;
  readonly modesPerHz: Query;
  /**
   * The late reverb's decay time and root energy at `x` Hz. An `x` of 0 gives the mids, without the
   * shelves.
   */
  readonly decaySeconds: Query;
  readonly lateGain: Query;

  constructor(setup: Setup) {
    this.reflectionSeconds = setup.query('reflectionSeconds');
    this.reflectionGain = setup.query('reflectionGain');
    this.onsetSeconds = setup.query('onsetSeconds');
    this.referenceHz = setup.query('referenceHz');
    this.size = setup.query('size');
    this.modesPerHz = setup.query('modesPerHz');
    this.decaySeconds = setup.query('decaySeconds');
    this.lateGain = setup.query('lateGain');
  }
}
