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

/** An effect that processes arrays. It keeps its state from one call to the next. */
export class ArrayProcessor<Set extends ParameterSet = ParameterSet> {
  private readonly table: ParameterTable;
  private live: BoundKernel | undefined;

  constructor(
    engine: Engine,
    readonly definition: EffectDefinition<Set>,
    readonly sampleRateHz: number,
  ) {
    this.table = new ParameterTable(definition.parameters);
    this.live = new BoundKernel(engine, definition.id, sampleRateHz, this.table);
  }

  get latencyFrames(): number {
    return this.bound.kernel.latencyFrames;
  }

  get values(): ValuesOf<Set> {
    const { values } = this.bound;
    return Object.fromEntries(
      this.table.ids.map((id, index) => [id, values[index]]),
    ) as ValuesOf<Set>;
  }

  /** What the kernel reports to its panel, by name. */
  get readings(): Record<string, number> {
    return this.bound.kernel.readings();
  }

  /** Clamps values to their ranges. Throws, and changes nothing, if any id or value is unusable. */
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

  setPreset(name: string): this {
    const { id, parameters, presets } = this.definition;
    const preset = presets.find((candidate) => candidate.name === name);
    if (preset) return this.set(presetValues(parameters, preset));
    const known = presets.map((candidate) => candidate.name).join(', ');
    throw new RangeError(`${id} has no preset "${name}". It has ${known}.`);
  }

  /** Gives the tempo, and the position of the next frame in quarter notes. */
  setTransport(tempoBpm: number, quarterNotes = 0, playing = true, barQuarterNotes = 4): this {
    if (!isUsableTransport(tempoBpm, quarterNotes, barQuarterNotes)) {
      throw new RangeError(
        `${tempoBpm} BPM at quarter note ${quarterNotes}, in bars of ${barQuarterNotes}, is not a usable transport.`,
      );
    }
    this.bound.kernel.setTransport(tempoBpm, quarterNotes, playing, barQuarterNotes);
    return this;
  }

  /** Returns new left and right arrays. Mono input feeds both sides. */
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

  /** Frees its memory for other effects. */
  destroy(): void {
    this.live?.kernel.destroy();
    this.live = undefined;
  }

  private get bound(): BoundKernel {
    if (!this.live) throw new Error(`This ${this.definition.id} has been destroyed.`);
    return this.live;
  }
}
