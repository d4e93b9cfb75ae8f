import type { WamAutomationEvent } from '@webaudiomodules/api';
import { gunzipSync } from 'node:zlib';
import { MODULE_BASE64 } from '../../../shared-dsp/build/module-base64.ts';
import { BoundKernel } from '../../../shared-dsp/src/bound-kernel.ts';
import { constrain } from '../../../shared-dsp/src/declaration/range.ts';
import { ParameterTable } from '../../../shared-dsp/src/declaration/table.ts';
import { Engine } from '../../../shared-dsp/src/engine.ts';
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import { followTransport } from '../../../wam/audio-thread/follow-transport.ts';
import { readState } from '../../../wam/state.ts';
import { renderEventsOf } from '../../formats/render/render-events.ts';
import { OWN_PREFIX } from '../../formats/settings/settings.ts';
import { effectCalled, infoOf } from '../effects.ts';
import type { RenderChain, ChainSetup, ChunkSource } from './chain.ts';

interface AutomationPoint {
  readonly frame: number;
  readonly index: number;
  readonly value: number;
}

interface ChainStage {
  readonly bound: BoundKernel;
  /** In reverse order of time, so that the next one is the last. */
  readonly points: AutomationPoint[];
}

let engine: Engine | undefined;

/** `compileModule` unzips with web streams, which would take Node 50 ms to load. */
export const sharedEngine = (): Engine =>
  (engine ??= new Engine(new WebAssembly.Module(gunzipSync(Buffer.from(MODULE_BASE64, 'base64')))));

/** Runs effects in series without Web Audio. Automation lands on the same frames as in the plugins. */
export class KernelChain implements RenderChain {
  readonly latencyFrames: number;
  private readonly stages: readonly ChainStage[];
  private frame = 0;

  constructor({ settings: { chain, tempoBpm }, sampleRateHz, sourceFrames }: ChainSetup) {
    const units = chain.map(({ plugin, state = {}, lanes = [] }) => {
      const effect = effectCalled(plugin.slice(OWN_PREFIX.length));
      const table = new ParameterTable(effect.parameters);
      const bound = new BoundKernel(sharedEngine(), effect.id, sampleRateHz, table);
      for (const [index, value] of readState(table, state)) bound.set(index, value);
      return {
        table,
        bound,
        lanes,
        parameters: infoOf(effect),
        latencyFrames: bound.kernel.latencyFrames,
      };
    });
    const events = renderEventsOf(units, tempoBpm, {
      sampleRateHz,
      sourceFrames,
      startFrame: 0,
      endFrame: sourceFrames,
    });
    this.stages = units.map(({ table, bound }, unit) => {
      followTransport(bound.kernel, events.transport.data, 0);
      const pointOf = ({ time = 0, data }: WamAutomationEvent): AutomationPoint => {
        const index = table.indexOf(data.id);
        const value = constrain(table.ranges[index], data.value);
        return { frame: Math.round(time * sampleRateHz), index, value };
      };
      const points = events.automation[unit].map(pointOf).sort((a, b) => a.frame - b.frame);
      return { bound, points: points.reverse() };
    });
    this.latencyFrames = events.latencyFrames;
  }

  get isIdle(): boolean {
    return this.stages.every(({ bound, points }) => bound.kernel.isIdle && points.length === 0);
  }

  async *run(input: ChunkSource): AsyncGenerator<StereoSamples> {
    let copy = new Float32Array();
    for await (const [left, right] of input) {
      if (!right && copy.length < left.length) copy = new Float32Array(left.length);
      if (!right) copy.set(left);
      yield this.process([left, right ?? copy.subarray(0, left.length)]);
    }
  }

  /** Processes in place. The result omits the stream's first `latencyFrames`, so it may be shorter. */
  process(samples: StereoSamples): StereoSamples {
    const { frame } = this;
    const frames = samples[0].length;
    for (const { bound, points } of this.stages) {
      for (let start = 0; start < frames;) {
        while (points.length > 0 && points[points.length - 1].frame <= frame + start) {
          const { index, value } = points.pop() as AutomationPoint;
          bound.set(index, value);
        }
        const end = Math.min((points.at(-1)?.frame ?? Infinity) - frame, frames);
        const part = slice(samples, start, end);
        bound.kernel.process(part, part);
        start = end;
      }
    }
    this.frame += frames;
    return slice(samples, Math.max(this.latencyFrames - frame, 0), frames);
  }

  destroy(): void {
    for (const { bound } of this.stages) bound.kernel.destroy();
  }
}

const slice = ([left, right]: StereoSamples, start: number, end?: number): StereoSamples => [
  left.subarray(start, end),
  right.subarray(start, end),
];
