import type { Picking } from '../../gui/controls/control.ts';
import { type Controller, readControlChange } from '../controllers.ts';
import { type EffectNode, USER_CHANGED } from '../main-thread/node.ts';

export const controllerName = (learned: Controller | undefined): string =>
  learned ? `CC ${learned.controller}` : '';

/** The two modes in which pressing a control locks it, or has it learn a MIDI controller. */
export class ControlPicker {
  mode: '' | 'lock' | 'learn' = '';
  private listeningId: string | undefined;

  constructor(
    private readonly node: EffectNode,
    private readonly say: (text: string) => void,
  ) {}

  start(mode: 'lock' | 'learn'): void {
    this.stop();
    this.mode = mode;
    if (mode === 'lock') return this.say('Press the controls that presets should leave alone.');
    this.node.addEventListener('wam-midi', this.hear);
    this.say('Press a control, then move a MIDI controller. Press it again to free it.');
  }

  stop(): void {
    this.mode = '';
    this.listeningId = undefined;
    this.node.removeEventListener('wam-midi', this.hear);
  }

  pickingOf(id: string): Picking {
    return id === this.listeningId ? 'listening' : this.mode;
  }

  pick(id: string): void {
    const { assignments, definition } = this.node;
    if (this.mode === 'lock') assignments.toggleLock(id);
    else this.listenFor(id, definition.parameters[id].label);
    this.node.dispatchEvent(new Event(USER_CHANGED));
  }

  private listenFor(id: string, label: string): void {
    const { assignments } = this.node;
    const isFree = id !== this.listeningId && !assignments.controllerOf(id);
    this.listeningId = isFree ? id : undefined;
    assignments.assign(id, undefined);
    this.say(isFree ? `Move a MIDI controller for ${label}.` : `${label} has no controller.`);
  }

  private readonly hear = ({ detail }: CustomEvent): void => {
    const [id, change] = [this.listeningId, readControlChange(detail.data)];
    if (!id || !change) return;
    this.listeningId = undefined;
    this.node.assignments.assign(id, change);
    this.node.dispatchEvent(new Event(USER_CHANGED));
    const { label } = this.node.definition.parameters[id];
    this.say(`${label} follows ${controllerName(change)} on channel ${change.channel}.`);
  };
}
