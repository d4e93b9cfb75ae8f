import { Question } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { ReverbOutput } from '../../blocks/reverb/reverb-output';
import { InputChain } from './input-chain';
import { TAP_GAIN } from './paper';
import { Tank } from './tank';

/** Tells the panel what follows an impulse, from the lengths and coefficients that play. */
@final
export class ImpulseSketch {
  /** When the first sound comes. */
  private readonly onsetSeconds: Question;
  /** The middle and the size of the first burst from tap `x`, 0 to 13, before any filter. */
  private readonly echoSeconds: Question;
  private readonly echoGain: Question;
  /** What the filters leave of one tap at `x` hertz, and the decay time there. */
  private readonly tailGain: Question;
  private readonly tailSeconds: Question;

  constructor(
    private readonly setup: Setup,
    private readonly input: InputChain,
    private readonly tank: Tank,
    private readonly output: ReverbOutput,
  ) {
    this.onsetSeconds = setup.question('onsetSeconds');
    this.echoSeconds = setup.question('echoSeconds');
    this.echoGain = setup.question('echoGain');
    this.tailGain = setup.question('tailGain');
    this.tailSeconds = setup.question('tailSeconds');
  }

  answer(question: Question, x: f64): f64 {
    const input = this.input;
    const tank = this.tank;
    const rateHz = this.setup.sampleRateHz;
    const gain = TAP_GAIN * this.output.wetGain;
    if (question == this.onsetSeconds) return (input.firstFrames() + tank.firstFrames()) / rateHz;
    if (question == this.echoSeconds)
      return (input.meanFrames() + tank.echoFrames(i32(x))) / rateHz;
    if (question == this.echoGain) return gain * tank.echoGain(i32(x));
    const warped = Math.tan((Math.PI * x) / rateHz);
    if (question == this.tailGain) return gain * Math.sqrt(input.powerGain(warped));
    return tank.decaySecondsAt(warped);
  }
}
