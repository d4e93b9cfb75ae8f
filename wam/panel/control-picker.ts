import type { Picking } from '../../gui/controls/control.ts';
import { CONTROLLER_KINDS } from '../midi/controllers.ts';
import type { Controller, ControllerKind } from '../public-types.ts';
import { ControllerLearner } from './controller-learner.ts';
import type { Editor } from './editor.ts';

export const controllerName = (learned: Controller | undefined): string =>
  learned ? `CC ${learned.controller}` : '';

const KIND_LABELS: Record<ControllerKind, string> = {
  pickup: 'Knob, picks up',
  absolute: 'Knob, jumps',
  toggle: 'Footswitch, toggles',
  'relative-1-127': 'Encoder, 1 / 127',
  'relative-65-63': 'Encoder, 65 / 63',
  'relative-1-65': 'Encoder, 1 / 65',
};

/** One of the kinds of controller that the user can choose for a parameter. */
interface KindOption {
  readonly label: string;
  readonly checked: boolean;
  run(): void;
}

/** The two modes in which pressing a control locks it, or has it learn a MIDI controller. */
export class ControlPicker {
  /** The mode that covers every control. It is empty while a single control learns from its menu. */
  mode: '' | 'lock' | 'learn' = '';
  /** The control that is waiting for a controller, or has just learned one. */
  learningId: string | undefined;
  private learner: ControllerLearner | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly say: (text: string) => void,
  ) {}

  start(mode: 'lock' | 'learn'): void {
    this.stop();
    this.mode = mode;
    if (mode === 'lock') this.say('Press the controls that presets should leave alone.');
    else this.say('Press a control, then move a MIDI controller. Press it again to free it.');
  }

  stop(): void {
    this.mode = '';
    this.stopLearning();
  }

  pickingOf(id: string): Picking {
    return this.isWaitingFor(id) ? 'listening' : this.mode;
  }

  pick(id: string): void {
    const { editor } = this;
    if (this.mode === 'lock') return editor.toggleLock(id);
    const wasWaiting = this.isWaitingFor(id);
    if (!wasWaiting && !editor.controllerOf(id)) return this.learn(id);
    this.stopLearning();
    if (!wasWaiting) editor.forgetController(id);
    this.sayController(id);
  }

  /** Waits for a controller. The control keeps its present one until another moves. */
  learn(id: string): void {
    this.stopLearning();
    this.learningId = id;
    this.learner = new ControllerLearner(this.editor, id, () => this.sayController(id));
    this.say(`Move a MIDI controller for ${this.labelOf(id)}.`);
  }

  /** The kinds that a control's controller can be. There are none while it has no controller. */
  kindOptions(id: string): KindOption[] {
    const controller = this.editor.controllerOf(id);
    if (!controller || this.isWaitingFor(id)) return [];
    const isSwitch = this.editor.node.definition.parameters[id].type === 'boolean';
    return CONTROLLER_KINDS.map((kind) => ({
      label: isSwitch && kind === 'absolute' ? 'Switch, held or latching' : KIND_LABELS[kind],
      checked: kind === (controller.kind ?? 'absolute'),
      run: () => {
        // The user's choice ends the guessing.
        if (id === this.learningId) this.learner?.stop();
        this.editor.setController(id, { ...controller, kind });
      },
    }));
  }

  private isWaitingFor(id: string): boolean {
    return id === this.learningId && this.learner?.isWaiting === true;
  }

  private stopLearning(): void {
    this.learner?.stop();
    this.learner = this.learningId = undefined;
  }

  private sayController(id: string): void {
    const learned = this.editor.controllerOf(id);
    const source = learned && `follows ${controllerName(learned)} on channel ${learned.channel}`;
    this.say(`${this.labelOf(id)} ${source ?? 'has no controller'}.`);
  }

  private labelOf(id: string): string {
    return this.editor.node.definition.parameters[id].label;
  }
}
