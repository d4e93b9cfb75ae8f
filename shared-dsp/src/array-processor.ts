import type { Engine } from './engine.ts';
import { isUsableTransport, type StereoSamples } from './kernel.ts';
import { BoundKernel } from './bound-kernel.ts';
import { type EffectDefinition, presetValues } from './declaration/definition.ts';
import type { IdOf, ParameterSet, ValuesOf } from './declaration/parameter.ts';
import { accept } from './declaration/range.ts';
import { ParameterTable } from './declaration/table.ts';

/** Numbers in each parameter's unit. A switch also takes a boolean, and any parameter its text form. */
export type Settings<Set extends ParameterSet> = Partial<
  Record<IdOf<Set>, number | boolean | string>
>;

/**
 * An effect that processes arrays of samples, with no Web Audio. It keeps its state between calls, so
 * a long file can be processed in pieces. Make one with `createEffect`.
 *
 * @example
 * const plate = await createEffect('plate', 48000, { mix: 30 });
 * const [wetLeft, wetRight] = plate.process(left, right);
 * plate.destroy();
 */
export class ArrayProcessor<Set extends ParameterSet = ParameterSet> {
  private readonly table: ParameterTable;
  private live: BoundKernel | undefined;

  constructor(
    engine: Engine,
    /** The effect's id, parameters and factory presets. */
    readonly definition: EffectDefinition<Set>,
    /** The rate of the samples that `process` takes and returns. */
    readonly sampleRateHz: number,
  ) {
    this.table = new ParameterTable(definition.parameters);
    this.live = new BoundKernel(engine, definition.id, sampleRateHz, this.table);
  }

  /** How many frames the output is late by. `process` does not remove this delay. */
  get latencyFrames(): number {
    return this.bound.kernel.latencyFrames;
  }

  /** Every parameter's present value as a number: a choice is its index, and a switch is 0 or 1. */
  get values(): ValuesOf<Set> {
    const { values } = this.bound;
    return Object.fromEntries(
      this.table.ids.map((id, index) => [id, values[index]]),
    ) as ValuesOf<Set>;
  }

  /** The live values that the effect's panel would show, such as a band's gain reduction, by name. */
  get readings(): Record<string, number> {
    return this.bound.kernel.readings();
  }

  /**
   * Changes some parameters, and clamps each value to its range. While sound is passing, the changes
   * glide as automation does.
   *
   * @throws RangeError if any id or value is unusable. Nothing is changed then.
   * @example
   * filter.set({ cutoff: '2 kHz', response: 'High pass', q: 4 });
   */
  set(settings: Settings<Set>): this {
    if (typeof settings !== 'object' || settings === null) {
      throw new TypeError('Settings are an object of values by id. For a preset, call setPreset.');
    }
    const changes = Object.entries(settings).map(([id, given]) => {
      const index = this.table.indexOf(id);
      if (index < 0) {
        const known = this.table.ids.join(', ');
        throw new RangeError(`${this.definition.id} has no parameter "${id}". It has ${known}.`);
      }
      const parameter = this.definition.parameters[id];
      const value = accept(parameter, typeof given === 'string' ? parameter.parse(given) : given);
      if (Number.isNaN(value)) throw new RangeError(`"${String(given)}" is not a value for ${id}.`);
      return [index, value];
    });
    for (const [index, value] of changes) this.bound.set(index, value);
    return this;
  }

  /**
   * Loads a factory preset by its name. `definition.presets` lists them.
   *
   * @throws RangeError if there is no such preset.
   * @example
   * plate.setPreset('Steel plate');
   */
  setPreset(name: string): this {
    const { id, parameters, presets } = this.definition;
    const preset = presets.find((candidate) => candidate.name === name);
    if (preset) return this.set(presetValues(parameters, preset));
    const known = presets.map((candidate) => candidate.name).join(', ');
    throw new RangeError(`${id} has no preset "${name}". It has ${known}.`);
  }

  /**
   * Gives a tempo-synced LFO the tempo, and the position of the next frame in quarter notes from the
   * start of the song.
   *
   * @example
   * filter.set({ lfoSync: '1/8', lfoDepth: 2 }).setTransport(120);
   */
  setTransport(tempoBpm: number, quarterNotes = 0, playing = true, barQuarterNotes = 4): this {
    if (!isUsableTransport(tempoBpm, quarterNotes, barQuarterNotes)) {
      throw new RangeError(
        `${tempoBpm} BPM at quarter note ${quarterNotes}, in bars of ${barQuarterNotes}, is not a usable transport.`,
      );
    }
    this.bound.kernel.setTransport(tempoBpm, quarterNotes, playing, barQuarterNotes);
    return this;
  }

  /**
   * Returns new left and right arrays of the input's length. A mono input feeds both sides. To get a
   * reverb's tail, go on with silence.
   *
   * @example
   * const [left, right] = plate.process(guitar);
   * const tail = plate.process(new Float32Array(3 * 48000));
   */
  process(left: Float32Array, right: Float32Array = left): StereoSamples {
    if (!(left instanceof Float32Array && right instanceof Float32Array)) {
      throw new TypeError('process takes one Float32Array for each channel.');
    }
    if (left.length !== right.length) {
      throw new RangeError(`The channels differ in length: ${left.length} and ${right.length}.`);
    }
    const output = [new Float32Array(left.length), new Float32Array(left.length)] as const;
    this.bound.kernel.process([left, right], output);
    return output;
  }

  /** Frees the effect's memory for other effects. Any later use throws. */
  destroy(): void {
    this.live?.kernel.destroy();
    this.live = undefined;
  }

  private get bound(): BoundKernel {
    if (!this.live) throw new Error(`This ${this.definition.id} has been destroyed.`);
    return this.live;
  }
}
