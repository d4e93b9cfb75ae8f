import { Block, MAX_FRAMES } from '../../blocks/block';
import { Control, Query, Reading } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { BandControls, Setting } from './band-controls';
import { ChannelRouter } from './channel-router';
import { BandSettings } from './design/band-settings';
import { DynamicGain } from './dynamics/dynamic-gain';
import { LevelDetector } from './dynamics/level-detector';
import { FilterChain, BandMode } from './filter-chain';
import { Transition } from './filter/segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES, STEP_FRAMES, STEP_SEGMENTS } from './filter/segments';

/** Shift cannot take a band below this, where a narrow band would ring for minutes. */
const LOWEST_HZ = 5;
/** The order of a cut, for each choice of slope. */
const ORDERS: StaticArray<i32> = [1, 2, 3, 4, 6, 8];

const unfiltered = Block.create(2 * MAX_FRAMES);

/** One band: its filters, confined to its channel, with a gain that may follow its level. */
@final
export class Band {
  /** The gain in dB at `x` hertz, while the dynamics add `y` dB. */
  readonly response: Query;
  /** The gain that the dynamics are adding, in dB. */
  private readonly reading: Reading;
  private readonly controls: BandControls;
  private readonly settings: BandSettings = new BandSettings();
  private readonly filters: FilterChain;
  private readonly router: ChannelRouter;
  private readonly detector: LevelDetector;
  private readonly dynamicGain: DynamicGain;
  private readonly radiansPerHz: f64;
  private readonly stepMs: f64;
  private mode: BandMode = BandMode.Pass;
  /** While this is true, neither the router nor the detector needs to run. */
  private isStaticStereo: bool = true;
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

  /** A dynamic gain that is still releasing counts too, or silence would put the kernel to sleep early. */
  @inline get isRinging(): bool {
    return this.filters.isRinging || this.dynamicGain.gainDb != 0;
  }

  /** Redesigns the band once, however many of its controls have changed. A jump also clears its state. */
  update(transition: Transition): void {
    const controls = this.controls;
    if (!controls.refresh() && transition != Transition.Jump) return;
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
    this.mode =
      solo == this.number ? BandMode.Solo : isOn && solo == 0 ? BandMode.Equalize : BandMode.Pass;
    const channel = i32(controls.valueOf(Setting.Channel));
    const isSolo = this.mode == BandMode.Solo;
    // An idle band can jump to its channel unheard. A solo must still fade the other channel out.
    if (this.isIdle) this.router.move(Transition.Jump, channel, false);
    this.router.move(transition, channel, isSolo);
    this.updateDynamics(
      transition,
      isOn && settings.canBeDynamic ? controls.valueOf(Setting.Range) : 0,
    );
    this.redesign(transition);
    this.isStaticStereo = this.router.isIdle && !this.isDynamic;
  }

  /** Filters segments in place. A dynamic band measures `input`, the signal before all bands. */
  @inline process(segments: Block, input: Block, segmentCount: i32, complete: bool): void {
    if (this.isStaticStereo) this.filters.process(segments, 0, segmentCount, complete);
    else this.processRoutedOrDynamic(segments, input, segmentCount, complete);
  }

  gainDbAt(hz: f64, addedDb: f64): f64 {
    if (addedDb != this.dynamicGain.gainDb) {
      this.dynamicGain.gainDb = addedDb;
      this.redesign(Transition.Jump);
    }
    return this.filters.gainDbAt(hz * this.radiansPerHz);
  }

  @inline updateReading(): void {
    this.reading.value = this.dynamicGain.gainDb;
  }

  @inline flushState(): void {
    this.filters.flushState();
    if (!this.isStaticStereo) this.detector.filter.flushState();
  }

  private updateDynamics(transition: Transition, rangeDb: f64): void {
    const controls = this.controls;
    const gain = this.dynamicGain;
    const restarts = transition == Transition.Jump || !gain.isActive;
    if (transition == Transition.Jump) gain.reset(rangeDb, controls.valueOf(Setting.Threshold));
    else gain.glideTo(rangeDb, controls.valueOf(Setting.Threshold));
    if (!gain.isActive) return;
    gain.attackCoefficient = 1 - Math.exp(-this.stepMs / controls.valueOf(Setting.Attack));
    gain.releaseCoefficient = 1 - Math.exp(-this.stepMs / controls.valueOf(Setting.Release));
    this.detector.move(restarts ? Transition.Jump : transition, this.settings);
    if (restarts) this.segmentsToStep = STEP_SEGMENTS;
  }

  private processRoutedOrDynamic(
    segments: Block,
    input: Block,
    segmentCount: i32,
    complete: bool,
  ): void {
    const isRouted = !this.router.isIdle;
    if (isRouted) unfiltered.copy(0, segments, 0, segmentCount * SEGMENT_SAMPLES);
    for (let first = 0; first < segmentCount;) {
      const isDynamic = this.isDynamic;
      const end = isDynamic ? min(first + this.segmentsToStep, segmentCount) : segmentCount;
      this.filters.process(segments, first, end, complete);
      if (isDynamic && complete) this.measure(input, first, end);
      first = end;
    }
    if (isRouted) this.router.process(unfiltered, segments, segmentCount, complete);
    this.isStaticStereo = this.router.isIdle && !this.isDynamic;
  }

  private measure(input: Block, first: i32, end: i32): void {
    this.detector.measure(input, first, end);
    this.segmentsToStep -= end - first;
    if (this.segmentsToStep > 0) return;
    this.segmentsToStep = STEP_SEGMENTS;
    if (this.dynamicGain.follow(this.detector.takeLevelDb())) this.redesign(Transition.Step);
  }

  private redesign(transition: Transition): void {
    this.filters.move(
      transition,
      this.mode,
      this.settings,
      this.dynamicGain.gainDb,
      this.isDynamic,
    );
  }
}
