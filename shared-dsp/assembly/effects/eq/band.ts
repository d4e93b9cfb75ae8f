import { Block, MAX_FRAMES } from '../../blocks/block';
import { Control, Query, Reading } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { BandControls, Setting } from './band-controls';
import { ChannelRouter } from './channel-router';
import { BandSettings } from './design/band-settings';
import { DynamicGain } from './dynamics/dynamic-gain';
import { LevelDetector } from './dynamics/level-detector';
import { FilterChain, Role } from './filter-chain';
import { Pace } from './filter/segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES, STEP_FRAMES, STEP_SEGMENTS } from './filter/segments';

/** Shift takes a band no lower, where a narrow one would ring for minutes. */
const LOWEST_HZ = 5;
/** The order of a cut, for each choice of slope. */
const ORDERS: StaticArray<i32> = [1, 2, 3, 4, 6, 8];

const unfiltered = Block.create(2 * MAX_FRAMES);

/** One band: its filters, confined to its channel, with a gain that may follow its level. */
@final
export class Band {
  /** The gain in dB at `x` hertz, while its level adds `y` dB. */
  readonly response: Query;
  /** What its level adds now, in dB. */
  private readonly reading: Reading;
  private readonly controls: BandControls;
  private readonly settings: BandSettings = new BandSettings();
  private readonly filters: FilterChain;
  private readonly router: ChannelRouter;
  private readonly detector: LevelDetector;
  private readonly dynamicGain: DynamicGain;
  private readonly radiansPerHz: f64;
  private readonly stepMs: f64;
  private role: Role = Role.Pass;
  /** Stereo and static, so that its filters are all there is to run. */
  private isPlain: bool = true;
  private segmentsToStep: i32 = STEP_SEGMENTS;

  constructor(
    setup: Setup,
    private readonly number: i32,
    shared: Control[],
  ) {
    const name = 'band' + '012345678'.charAt(number);
    const glideSegments = setup.framesIn(GLIDE_SECONDS) / SEGMENT_FRAMES;
    const radiansPerHz = (2 * Math.PI) / setup.sampleRateHz;
    const router = new ChannelRouter(glideSegments);
    this.response = setup.query(name + 'Response');
    this.reading = setup.reading(name + 'DynamicGain');
    this.controls = new BandControls(setup, name, shared);
    this.filters = new FilterChain(glideSegments);
    this.router = router;
    this.detector = new LevelDetector(glideSegments, router, radiansPerHz);
    this.dynamicGain = new DynamicGain(glideSegments / STEP_SEGMENTS);
    this.radiansPerHz = radiansPerHz;
    this.stepMs = (1000 * STEP_FRAMES) / setup.sampleRateHz;
  }

  @inline get isIdle(): bool {
    return this.filters.isIdle;
  }

  @inline get isDynamic(): bool {
    return this.dynamicGain.isActive;
  }

  /** A gain that is still on its way back counts, or a gap in the input would cut the release short. */
  @inline get isRinging(): bool {
    return this.filters.isRinging || this.dynamicGain.gainDb != 0;
  }

  /** Sets out for its controls' values, once for however many have changed. A jump starts afresh. */
  follow(pace: Pace): void {
    const controls = this.controls;
    if (!controls.refresh() && pace != Pace.Jump) return;
    const settings = this.settings;
    const shiftRatio = Math.exp(controls.valueOf(Setting.Shift) * Math.LN2);
    const frequencyHz = max(controls.valueOf(Setting.Frequency) * shiftRatio, LOWEST_HZ);
    settings.isAnalog = controls.valueOf(Setting.Model) != 0;
    settings.type = i32(controls.valueOf(Setting.Type));
    settings.centre = frequencyHz * this.radiansPerHz;
    settings.gainDb = controls.valueOf(Setting.Gain);
    settings.q = controls.valueOf(Setting.Q);
    settings.order = ORDERS[i32(controls.valueOf(Setting.Slope))];
    const isOn = controls.valueOf(Setting.On) != 0;
    const solo = controls.valueOf(Setting.Solo);
    this.role = solo == this.number ? Role.Solo : isOn && solo == 0 ? Role.Equalize : Role.Pass;
    const channel = i32(controls.valueOf(Setting.Channel));
    const isSolo = this.role == Role.Solo;
    // An idle band wakes on its channel, but a solo still fades the other channel out.
    if (this.isIdle) this.router.move(Pace.Jump, channel, false);
    this.router.move(pace, channel, isSolo);
    this.followDynamics(pace, isOn && settings.canBeDynamic ? controls.valueOf(Setting.Range) : 0);
    this.reshape(pace);
    this.isPlain = this.router.isIdle && !this.isDynamic;
  }

  /** Filters segments in place. `input` is the equalizer's own, which a dynamic band listens to. */
  @inline process(segments: Block, input: Block, segmentCount: i32, complete: bool): void {
    if (this.isPlain) this.filters.process(segments, 0, segmentCount, complete);
    else this.processInFull(segments, input, segmentCount, complete);
  }

  gainDbAt(hz: f64, addedDb: f64): f64 {
    if (addedDb != this.dynamicGain.gainDb) {
      this.dynamicGain.gainDb = addedDb;
      this.reshape(Pace.Jump);
    }
    return this.filters.gainDbAt(hz * this.radiansPerHz);
  }

  @inline updateReading(): void {
    this.reading.value = this.dynamicGain.gainDb;
  }

  @inline flushState(): void {
    this.filters.flushState();
    if (!this.isPlain) this.detector.filter.flushState();
  }

  private followDynamics(pace: Pace, rangeDb: f64): void {
    const controls = this.controls;
    const gain = this.dynamicGain;
    const startsAfresh = pace == Pace.Jump || !gain.isActive;
    if (pace == Pace.Jump) gain.reset(rangeDb, controls.valueOf(Setting.Threshold));
    else gain.glideTo(rangeDb, controls.valueOf(Setting.Threshold));
    if (!gain.isActive) return;
    gain.attackShare = 1 - Math.exp(-this.stepMs / controls.valueOf(Setting.Attack));
    gain.releaseShare = 1 - Math.exp(-this.stepMs / controls.valueOf(Setting.Release));
    this.detector.move(startsAfresh ? Pace.Jump : pace, this.settings);
    if (startsAfresh) this.segmentsToStep = STEP_SEGMENTS;
  }

  private processInFull(segments: Block, input: Block, segmentCount: i32, complete: bool): void {
    const isRouted = !this.router.isIdle;
    if (isRouted) unfiltered.copy(0, segments, 0, segmentCount * SEGMENT_SAMPLES);
    for (let first = 0; first < segmentCount;) {
      const isDynamic = this.isDynamic;
      const end = isDynamic ? min(first + this.segmentsToStep, segmentCount) : segmentCount;
      this.filters.process(segments, first, end, complete);
      if (isDynamic && complete) this.listen(input, first, end);
      first = end;
    }
    if (isRouted) this.router.process(unfiltered, segments, segmentCount, complete);
    this.isPlain = this.router.isIdle && !this.isDynamic;
  }

  private listen(input: Block, first: i32, end: i32): void {
    this.detector.listen(input, first, end);
    this.segmentsToStep -= end - first;
    if (this.segmentsToStep > 0) return;
    this.segmentsToStep = STEP_SEGMENTS;
    if (this.dynamicGain.follow(this.detector.takeLevelDb())) this.reshape(Pace.Nudge);
  }

  private reshape(pace: Pace): void {
    this.filters.move(pace, this.role, this.settings, this.dynamicGain.gainDb, this.isDynamic);
  }
}
