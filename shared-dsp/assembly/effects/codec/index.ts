import { Stereo } from '../../blocks/block';
import { applyGain } from '../../blocks/gain';
import { StereoF64Block } from './stereo-f64';
import { TapeHiss } from './tape-hiss';
import { Ramp } from '../../blocks/ramp';
import { decibelsToGain } from '../../blocks/units';
import { Control, Query, Reading } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { Playback } from './playback';
import { Shelf } from './shelf';
import { SlidingBand } from './sliding-band';
import { FadedCompander } from './faded-compander';

enum Mode {
  Encode,
  Decode,
  Tape,
}

enum Model {
  SlidingBand,
  Shelf,
}

/** The bandwidth of a cassette. Hiss above it would drive the detector harder at high sample rates. */
const HISS_BANDWIDTH_HZ = 15000.0;
/**
 * The tail lasts until all state is below this. An encoder and a decoder instance may go to sleep
 * at different times, and they only track each other afterwards if both had decayed to nothing.
 */
const TAIL_THRESHOLD = 1e-9;

const signal = StereoF64Block.create();

/** The signal path is encoder → hiss → playback corrections → decoder. The mode selects its parts. */
@final
class Codec extends Effect {
  private readonly mode: Control;
  private readonly model: Control;
  private readonly reduction: Control;
  private readonly reference: Control;
  private readonly hiss: Control;
  private readonly output: Control;

  private readonly bandEncoder: FadedCompander;
  private readonly shelfEncoder: FadedCompander;
  private readonly noise: TapeHiss;
  private readonly hissRms: Ramp;
  private readonly playback: Playback;
  private readonly shelfDecoder: FadedCompander;
  private readonly bandDecoder: FadedCompander;
  private readonly stages: FadedCompander[];

  /** The Shelf decoder. Its iteration counts are reported for tests and measurements. */
  private readonly solver: Shelf;
  private readonly iterations: Reading;
  private readonly worstIterations: Reading;

  private readonly encoderPower: Query;
  private readonly rectifierPower: Query;
  private readonly treblePower: Query;
  private readonly settingAt: Query;

  constructor(setup: Setup) {
    super(setup);
    const rateHz = setup.sampleRateHz;
    this.mode = setup.control('mode');
    this.model = setup.control('model');
    this.reduction = setup.control('reduction');
    this.reference = setup.control('reference', decibelsToGain);
    this.hiss = setup.control('hiss', decibelsToGain);
    this.output = setup.control('output', decibelsToGain);

    const solver = new Shelf(true, rateHz);
    const stages = [
      new FadedCompander(
        setup,
        new SlidingBand(false, rateHz),
        'bandEncoderLeft',
        'bandEncoderRight',
      ),
      new FadedCompander(setup, new Shelf(false, rateHz), 'shelfEncoderLeft', 'shelfEncoderRight'),
      new FadedCompander(setup, solver, 'shelfDecoderLeft', 'shelfDecoderRight'),
      new FadedCompander(
        setup,
        new SlidingBand(true, rateHz),
        'bandDecoderLeft',
        'bandDecoderRight',
      ),
    ];
    this.stages = stages;
    this.bandEncoder = stages[0];
    this.shelfEncoder = stages[1];
    this.shelfDecoder = stages[2];
    this.bandDecoder = stages[3];
    this.solver = solver;
    this.noise = new TapeHiss(HISS_BANDWIDTH_HZ, rateHz);
    this.hissRms = new Ramp(setup.framesIn(GLIDE_SECONDS));
    this.playback = new Playback(setup);
    this.iterations = setup.reading('shelfDecoderIterations');
    this.worstIterations = setup.reading('shelfDecoderWorstIterations');
    this.encoderPower = setup.query('encoderPower');
    this.rectifierPower = setup.query('rectifierPower');
    this.treblePower = setup.query('treblePower');
    this.settingAt = setup.query('settingAt');
    setup.query('attackOverRelease');
  }

  reset(): void {
    this.setTargets((ramp: Ramp, target: f64): void => ramp.jumpTo(target));
    for (let i = 0; i < this.stages.length; i++) this.stages[i].compander.clear();
    this.noise.restart();
    this.playback.clear();
  }

  onChange(control: Control): void {
    if (control == this.reference || control == this.output) return;
    this.setTargets((ramp: Ramp, target: f64): void => ramp.glideTo(target));
  }

  process(input: Stereo, _dry: Stereo, output: Stereo, frames: i32): void {
    signal.readFrom(input, this.reference, frames);
    this.bandEncoder.process(signal, frames);
    this.shelfEncoder.process(signal, frames);
    this.addHiss(frames);
    this.playback.process(signal, frames);
    this.shelfDecoder.process(signal, frames);
    this.bandDecoder.process(signal, frames);
    signal.writeTo(output, this.reference, frames);
    applyGain(output.left, output.left, this.output, frames);
    applyGain(output.right, output.right, this.output, frames);
  }

  soundsWithoutInput(): bool {
    return this.mode.value == Mode.Tape;
  }

  hasTail(_silentFrames: i32): bool {
    let magnitude = this.playback.stateMagnitude();
    for (let i = 0; i < this.stages.length; i++)
      magnitude += this.stages[i].compander.stateMagnitude();
    return magnitude > TAIL_THRESHOLD;
  }

  flushState(): void {
    for (let i = 0; i < this.stages.length; i++) this.stages[i].compander.flushState();
    this.playback.flushState();
  }

  updateReadings(): void {
    for (let i = 0; i < this.stages.length; i++) this.stages[i].updateReadings();
    this.iterations.value = this.solver.iterations;
    this.worstIterations.value = this.solver.worstIterations;
  }

  /**
   * Answers the panel's queries about the chosen model:
   * - `encoderPower` and `rectifierPower`: power gains at x hertz, while the setting is held at y.
   * - `treblePower`: the power gain of the treble shelves at x hertz, on the right side if y is 1.
   * - `settingAt`: the setting for an envelope of x.
   * - `attackOverRelease`: how many times faster its rectifier rises than falls.
   */
  answer(query: Query, x: f64, y: f64): f64 {
    const model = (this.model.value == Model.Shelf ? this.shelfEncoder : this.bandEncoder)
      .compander;
    if (query == this.settingAt) return model.settingAt(x);
    const tangent = Math.tan((Math.PI * x) / this.sampleRateHz);
    if (query == this.treblePower) return this.playback.treblePowerAt(tangent, y == 1);
    const toRectifier = query == this.rectifierPower;
    if (toRectifier || query == this.encoderPower) return model.powerAt(tangent, y, toRectifier);
    return model.attack / model.release;
  }

  /**
   * Sends each stage's ramp to the value that the controls call for. `move` either jumps or glides.
   */
  private setTargets(move: (ramp: Ramp, target: f64) => void): void {
    const mode = i32(this.mode.value);
    const encoding = mode == Mode.Decode ? 0 : this.reduction.value;
    const decoding = mode == Mode.Encode ? 0 : this.reduction.value;
    const shelf = this.model.value == Model.Shelf;
    move(this.bandEncoder.share, shelf ? 0 : encoding);
    move(this.shelfEncoder.share, shelf ? encoding : 0);
    // Hiss is measured against the reference tone's rms.
    move(this.hissRms, mode == Mode.Tape ? this.hiss.target * Math.SQRT1_2 : 0);
    this.playback.setTargets(mode != Mode.Encode, move);
    move(this.shelfDecoder.share, shelf ? decoding : 0);
    move(this.bandDecoder.share, shelf ? 0 : decoding);
  }

  private addHiss(frames: i32): void {
    const rms = this.hissRms;
    if (rms.restsAt(0)) return;
    this.noise.addTo(signal, rms, frames);
    rms.advance(frames);
    if (rms.restsAt(0)) this.noise.restart();
  }
}

export function create(setup: Setup): Effect {
  return new Codec(setup);
}
