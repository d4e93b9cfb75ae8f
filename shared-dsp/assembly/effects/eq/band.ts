import { BandFilter } from './filter/band-filter';
import { decibelsToGain, unchanged } from '../../blocks/units';
import { Control, Question } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { design } from './design';

/**
 * One band's controls, and the filter that they shape. The filter glides and the controls do not:
 * a change of type is then a move like any other, and the limits of the design put no corner in it.
 */
@final
export class Band {
  readonly filter: BandFilter;
  /** The gain in dB at `x` hertz. */
  readonly response: Question;
  private readonly on: Control;
  private readonly type: Control;
  private readonly frequencyHz: Control;
  private readonly gainDb: Control;
  private readonly q: Control;
  private readonly radiansPerHz: f64;
  private hasChanged: bool = false;

  constructor(setup: Setup, name: string) {
    this.filter = new BandFilter(setup.framesIn(GLIDE_SECONDS));
    this.response = setup.question(name + 'Response');
    this.on = setup.control(name + 'On', unchanged, 0);
    this.type = setup.control(name + 'Type', unchanged, 0);
    this.frequencyHz = setup.control(name + 'Frequency', unchanged, 0);
    this.gainDb = setup.control(name + 'Gain', unchanged, 0);
    this.q = setup.control(name + 'Q', unchanged, 0);
    this.radiansPerHz = (2 * Math.PI) / setup.sampleRateHz;
  }

  reset(): void {
    this.reshape();
    this.filter.jump();
  }

  @inline notice(control: Control): void {
    const isOwn =
      control == this.on ||
      control == this.type ||
      control == this.frequencyHz ||
      control == this.gainDb ||
      control == this.q;
    if (isOwn) this.hasChanged = true;
  }

  /** Sets out for the latest values, once for however many of them have changed. */
  @inline follow(): void {
    if (!this.hasChanged) return;
    this.reshape();
    this.filter.glide();
  }

  gainDbAt(hz: f64): f64 {
    const power = this.filter.shape.powerAt(Math.tan((hz * this.radiansPerHz) / 2));
    return Math.log(power) * (10 / Math.LN10);
  }

  private reshape(): void {
    const shape = this.filter.shape;
    const radians = this.frequencyHz.value * this.radiansPerHz;
    design(shape, i32(this.type.value), radians, decibelsToGain(this.gainDb.value), this.q.value);
    if (this.on.value == 0) shape.mix(1, 0, 0);
    this.hasChanged = false;
  }
}
