import type { WamEvent } from '@webaudiomodules/api';
import { initializeWamHost } from '@webaudiomodules/sdk';
import { transportEvent } from '../../formats/render/render-events.ts';
import type { UnitSettings } from '../../formats/settings/settings.ts';
import type { Catalogue } from '../catalogue.ts';
import { type DocumentUnit, newUnit } from '../document/rack-document.ts';
import { type PluginHost, PluginUnit, type UnitOwner } from './plugin-unit.ts';

/** Plugins in series, in a real-time or an offline context. */
export class Chain {
  readonly input: GainNode;
  readonly output: GainNode;
  units: readonly PluginUnit[] = [];

  /** Without an `owner`, the plugins get no panels. If one fails to load, none is left running. */
  static async create(
    context: BaseAudioContext,
    catalogue: Catalogue,
    settings: readonly UnitSettings[],
    owner?: UnitOwner,
  ): Promise<Chain> {
    const [groupId] = await initializeWamHost(context);
    const chain = new Chain({ context, groupId, catalogue, owner });
    chain.arrange(await chain.prepare(settings.map(newUnit)));
    return chain;
  }

  private constructor(private readonly host: PluginHost) {
    const stereo = { channelCount: 2, channelCountMode: 'explicit' } as const;
    this.input = new GainNode(host.context, stereo);
    this.output = new GainNode(host.context, stereo);
    this.output.connect(host.context.destination);
    this.input.connect(this.output);
  }

  /**
   * Finds a running instance for each wanted unit, or else creates one, and changes nothing that is
   * audible. Pass the result to `arrange`.
   */
  async prepare(wanted: readonly DocumentUnit[]): Promise<PluginUnit[]> {
    const spare = this.units.filter((unit) => wanted.every(({ id }) => id !== unit.id));
    const units: PluginUnit[] = [];
    try {
      for (const settings of wanted) {
        const running =
          this.units.find(({ id }) => id === settings.id) ??
          spare.find((unit) => !units.includes(unit) && unit.canBecome(settings));
        units.push(running ?? (await PluginUnit.create(this.host, settings)));
      }
      return units;
    } catch (error) {
      for (const unit of units) if (!this.units.includes(unit)) unit.destroy();
      throw error;
    }
  }

  /** Connects these units in this order, and destroys the ones that are left out. */
  arrange(units: readonly PluginUnit[]): void {
    const old = this.units;
    if (units.length === old.length && units.every((unit, index) => unit === old[index])) return;
    // The input also feeds a probe, so only its link into the chain is cut.
    this.input.disconnect(old[0]?.input ?? this.output);
    for (const unit of old) unit.output.disconnect();
    let last: AudioNode = this.input;
    for (const unit of units) {
      last.connect(unit.input);
      last = unit.output;
    }
    last.connect(this.output);
    this.units = units;
    // A modulator's events reach the next plugin that has audio output, past any other modulators.
    units.forEach((unit, index) => {
      const later = units.slice(index + 1);
      const count = later.findIndex(({ hasAudioOutput }) => hasAudioOutput) + 1 || later.length;
      unit.sendEventsTo(later.slice(0, count));
    });
    for (const unit of old) if (!units.includes(unit)) unit.destroy();
  }

  /** Tells every plugin that the source's start, bar 0, lies at `passStartTime`. */
  sendTransport(tempoBpm: number, passStartTime: number, time: number, playing: boolean): void {
    this.send(transportEvent(tempoBpm, passStartTime, time, playing));
  }

  /** The rack sends its own events to every plugin, since not all plugins pass events on. */
  send(event: WamEvent): void {
    for (const unit of this.units) unit.send([event]);
  }

  destroy(): void {
    for (const unit of this.units) unit.destroy();
    this.units = [];
    this.output.disconnect();
  }
}
