import type { WamMidiEvent } from '@webaudiomodules/api';
import { channelOf, CONTROL_CHANGE, isLearnable, messageType } from '../midi/controllers.ts';
import { type ControllerMove, guessKind, MAX_PRESS_SECONDS } from '../midi/guess-kind.ts';
import type { Editor } from './editor.ts';

/** After this many messages the guess is final. */
const MAX_MOVES = 32;

/**
 * Learns the first MIDI controller that moves, for one parameter. It then keeps listening to that
 * controller, to improve its guess of the kind. All of it is one undo step.
 */
export class ControllerLearner {
  private readonly moves: ControllerMove[] = [];
  private pauseTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly id: string,
    private readonly onLearned: () => void,
  ) {
    editor.node.addEventListener('wam-midi', this.receive);
  }

  get isWaiting(): boolean {
    return this.moves.length === 0;
  }

  stop(): void {
    clearTimeout(this.pauseTimer);
    this.editor.node.removeEventListener('wam-midi', this.receive);
  }

  private readonly receive = ({ detail }: CustomEvent<WamMidiEvent>): void => {
    const { bytes } = detail.data;
    if (messageType(bytes) !== CONTROL_CHANGE || !isLearnable(bytes[1])) return;
    const source = { channel: channelOf(bytes), controller: bytes[1] };
    const isFirst = this.isWaiting;
    const isCurrent = (): boolean => {
      const learned = this.editor.controllerOf(this.id);
      return learned?.channel === source.channel && learned.controller === source.controller;
    };
    if (!isFirst && !isCurrent()) return;
    const timeSeconds = detail.time || this.editor.node.context.currentTime;
    this.moves.push({ value: bytes[2], timeSeconds });
    const assign = (hasPaused: boolean): void => {
      const { type } = this.editor.node.definition.parameters[this.id];
      const kind = guessKind(this.moves, type, hasPaused);
      this.editor.setController(this.id, { ...source, kind }, this);
    };
    assign(false);
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => isCurrent() && assign(true), 1000 * MAX_PRESS_SECONDS);
    if (isFirst) this.onLearned();
    if (this.moves.length >= MAX_MOVES) this.stop();
  };
}
