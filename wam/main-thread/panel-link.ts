import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import type { PollResult } from '../protocol.ts';
import { inspectorFor } from './inspectors.ts';
import { nextPoll } from './poller.ts';
import type { ProcessorPort } from './processor-port.ts';
import type { ValueCache } from './value-cache.ts';

interface LinkedInstance {
  readonly context: BaseAudioContext;
  readonly instanceId: string;
  readonly definition: EffectDefinition;
  readonly dspModule: WebAssembly.Module;
}

/** What a panel asks of the processor and the kernel in order to draw. None of it changes the state. */
export class PanelLink {
  constructor(
    private readonly instance: LinkedInstance,
    private readonly port: ProcessorPort,
    private readonly cache: ValueCache,
  ) {}

  /** Brings the node's `values` up to date with automation and MIDI. */
  async refresh(): Promise<void> {
    await this.cache.fetch();
  }

  /** At the next tick, refreshes `values` and fetches the latest signal. Undefined once the processor is gone. */
  poll(): Promise<PollResult | undefined> {
    const { context, instanceId } = this.instance;
    return this.cache.followPoll(nextPoll(context, instanceId, this.port));
  }

  /** Waits for the next event, or for sound if asked, and refreshes `values`. False once the processor is gone. */
  async awaitChange(ofSound: boolean): Promise<boolean> {
    return (await this.cache.request({ kind: 'await', ofSound })) !== undefined;
  }

  /** Sets the kernel's `audition` control, which no state holds. */
  audition(value: number): void {
    this.port.send({ kind: 'audition', value });
  }

  /** Queries a silent copy of the kernel at these values. If it has no memory, every answer is NaN. */
  inspect(values: Readonly<Partial<Record<string, number>>>): KernelQuery {
    const { dspModule, definition, context } = this.instance;
    try {
      return inspectorFor(dspModule, definition, context.sampleRate).at(values);
    } catch {
      return () => NaN;
    }
  }
}
