import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

/** The highest HF reference, as a share of the sample rate. */
const MAX_REFERENCE: f64 = 0.45;

/** The I3DL2 controls (section 4) in dB, s, ms, % and Hz, and those added for use in a mix. */
@final
export class RoomControls {
  readonly room: Control;
  readonly roomHF: Control;
  readonly decayTime: Control;
  readonly decayHFRatio: Control;
  readonly reflections: Control;
  readonly reflectionsDelay: Control;
  readonly reverb: Control;
  readonly reverbDelay: Control;
  readonly diffusion: Control;
  readonly density: Control;
  readonly hfReference: Control;
  readonly mix: Control;
  readonly width: Control;
  readonly freeze: Control;
  readonly bassRatio: Control;
  readonly bassFrequency: Control;
  readonly duck: Control;
  readonly duckRelease: Control;
  readonly size: Control;
  readonly crossfeed: Control;
  readonly lowCut: Control;

  constructor(private readonly setup: Setup) {
    this.room = setup.control('room');
    this.roomHF = setup.control('roomHF');
    this.decayTime = setup.control('decayTime');
    this.decayHFRatio = setup.control('decayHFRatio');
    this.reflections = setup.control('reflections');
    this.reflectionsDelay = setup.control('reflectionsDelay');
    this.reverb = setup.control('reverb');
    this.reverbDelay = setup.control('reverbDelay');
    this.diffusion = setup.control('diffusion');
    this.density = setup.control('density');
    this.hfReference = setup.control('hfReference');
    this.mix = setup.control('mix');
    this.width = setup.control('width');
    this.freeze = setup.control('freeze');
    this.bassRatio = setup.control('bassRatio');
    this.bassFrequency = setup.control('bassFrequency');
    this.duck = setup.control('duck');
    this.duckRelease = setup.control('duckRelease');
    this.size = setup.control('size');
    this.crossfeed = setup.control('crossfeed');
    this.lowCut = setup.control('lowCut');
  }

  @inline get frozen(): bool {
    return this.freeze.value != 0;
  }

  get referenceHz(): f64 {
    return min(this.hfReference.value, MAX_REFERENCE * this.setup.sampleRateHz);
  }

  /** tan(π · frequency / rate), which is what a bilinear filter is designed from. */
  warp(hz: f64): f64 {
    return Math.tan((Math.PI * hz) / this.setup.sampleRateHz);
  }

  get warpedReference(): f64 {
    return this.warp(this.referenceHz);
  }

  /** Whether the late network's coefficients depend on `control`. */
  shapesDecay(control: Control): bool {
    return (
      control == this.decayTime ||
      control == this.decayHFRatio ||
      control == this.hfReference ||
      control == this.bassRatio ||
      control == this.bassFrequency ||
      control == this.diffusion ||
      control == this.freeze
    );
  }
}
