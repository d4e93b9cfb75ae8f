import type { WamEvent } from '@webaudiomodules/api';
import { initializeWamHost } from '@webaudiomodules/sdk';
import type { Catalogue } from '../catalogue.ts';
import { transportEvent } from '../../formats/render/render-events.ts';
import type { UnitSettings } from '../../formats/settings/settings.ts';
import { type Host, PluginUnit } from './plugin-unit.ts';

/** Plugins in series, in a live or an offline context. */
export class Chain {
  readonly input: GainNode;
  readonly output: GainNode;
  units: readonly PluginUnit[] = [];

  /** All of it or nothing. */
  static async create(
    context: BaseAudioContext,
    catalogue: Catalogue,
    settings: readonly UnitSettings[],
    onChange: Host['onChange'] = () => undefined,
  ): Promise<Chain> {
    const [groupId] = await initializeWamHost(context);
    const chain = new Chain({ context, groupId, catalogue, onChange });
    try {
      for (const unit of settings) await chain.add(unit);
      return chain;
    } catch (error) {
      chain.destroy();
      throw error;
    }
  }

  private constructor(private readonly host: Host) {
    const stereo = { channelCount: 2, channelCountMode: 'explicit' } as const;
    this.input = new GainNode(host.context, stereo);
    this.output = new GainNode(host.context, stereo);
    this.output.connect(host.context.destination);
    this.input.connect(this.output);
  }

  async add(settings: UnitSettings, index = Infinity): Promise<PluginUnit> {
    const unit = await PluginUnit.create(this.host, settings);
    this.move(unit, index);
    return unit;
  }

  remove(unit: PluginUnit): void {
    this.arrange(this.units.filter((other) => other !== unit));
    unit.destroy();
  }

  move(unit: PluginUnit, index: number): void {
    const others = this.units.filter((other) => other !== unit);
    this.arrange([...others.slice(0, index), unit, ...others.slice(index)]);
  }

  /** Tells every plugin that the source's start, bar 0, lies at `passStartTime`. */
  sendTransport(tempo: number, passStartTime: number, time: number, playing: boolean): void {
    this.send(transportEvent(tempo, passStartTime, time, playing));
  }

  /** The rack sends its own events to every plugin, since not all of them pass events on. */
  send(event: WamEvent): void {
    for (const unit of this.units) unit.send([event]);
  }

  destroy(): void {
    for (const unit of this.units) unit.destroy();
    this.units = [];
    this.output.disconnect();
  }

  private arrange(units: readonly PluginUnit[]): void {
    // Only our own link is cut: analysers and sources stay where they are.
    this.input.disconnect(this.units[0]?.input ?? this.output);
    for (const unit of this.units) unit.output.disconnect();
    let last: AudioNode = this.input;
    for (const unit of units) {
      last.connect(unit.input);
      last = unit.output;
    }
    last.connect(this.output);
    this.units = units;
    // A modulator's events reach the next plugin that sounds, past any other modulators.
    units.forEach((unit, index) => {
      const later = units.slice(index + 1);
      const count = later.findIndex(({ sounds }) => sounds) + 1 || later.length;
      unit.sendEventsTo(later.slice(0, count));
    });
  }
}
