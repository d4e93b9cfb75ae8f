import type { Catalogue } from '../catalogue.ts';
import { Chain } from './chain.ts';
import type { UnitOwner } from './plugin-unit.ts';
import { SignalProbe } from './signal-probe.ts';

/** A real-time audio context, with a chain in it and a probe at each end of the chain. */
export class LiveGraph {
  readonly inputProbe: SignalProbe;
  readonly outputProbe: SignalProbe;

  /** The chain starts empty. */
  static async create(
    catalogue: Catalogue,
    sampleRateHz: number,
    owner: UnitOwner,
  ): Promise<LiveGraph> {
    const context = new AudioContext({ sampleRate: sampleRateHz });
    try {
      return new LiveGraph(context, await Chain.create(context, catalogue, [], owner));
    } catch (error) {
      void context.close();
      throw error;
    }
  }

  private constructor(
    readonly context: AudioContext,
    readonly chain: Chain,
  ) {
    this.inputProbe = new SignalProbe(chain.input);
    this.outputProbe = new SignalProbe(chain.output);
  }

  close(): void {
    this.chain.destroy();
    void this.context.close();
  }
}
