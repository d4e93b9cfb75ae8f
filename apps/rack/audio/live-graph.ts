import type { Catalogue } from '../catalogue.ts';
import type { UnitSettings } from '../../formats/settings/settings.ts';
import type { Source } from '../sources/source.ts';
import { Chain } from './chain.ts';
import { SignalProbe } from './signal-probe.ts';
import type { Host } from './plugin-unit.ts';

/** A live context with a chain in it. It runs at its source's rate, so it sounds as an export will. */
export class LiveGraph {
  readonly inputTap: SignalProbe;
  readonly outputTap: SignalProbe;

  static async create(
    catalogue: Catalogue,
    source: Source,
    units: readonly UnitSettings[],
    onChange: Host['onChange'],
  ): Promise<LiveGraph> {
    const sampleRate = rateOf(source);
    const context = new AudioContext({ sampleRate });
    try {
      const chain = await Chain.create(context, catalogue, units, onChange);
      await Promise.all(chain.units.map((unit) => unit.openPanel()));
      return new LiveGraph(context, chain, sampleRate);
    } catch (error) {
      void context.close();
      throw error;
    }
  }

  private constructor(
    readonly context: AudioContext,
    readonly chain: Chain,
    private readonly requestedRateHz: number | undefined,
  ) {
    this.inputTap = new SignalProbe(chain.input);
    this.outputTap = new SignalProbe(chain.output);
  }

  suits(source: Source): boolean {
    return rateOf(source) === this.requestedRateHz;
  }

  close(): void {
    this.chain.destroy();
    void this.context.close();
  }
}

/** The live input takes the device's own. */
function rateOf(source: Source): number | undefined {
  return source.kind === 'live' ? undefined : source.buffer.sampleRate;
}
