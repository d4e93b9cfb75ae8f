/** The contract that every plugin keeps; docs/hosts.md lists its points. */
import { parametersOf } from '../support/host.ts';
import { automationContract } from './automation.ts';
import { hostHabitsContract } from './host-habits.ts';
import { hostileInputContract } from './hostile-input.ts';
import { kernelContract } from './kernel.ts';
import { labelsContract } from './labels.ts';
import { lifetimeContract } from './lifetime.ts';
import { midiContract } from './midi.ts';
import { panelMenusContract } from './panel-menus.ts';
import { panelMotionContract } from './panel-motion.ts';
import { panelSizesContract } from './panel-sizes.ts';
import { panelContract } from './panel.ts';
import { presetsContract } from './presets.ts';
import { randomWalkContract } from './random-walk.ts';
import { signalContract } from './signal.ts';
import { smoothnessContract } from './smoothness.ts';
import { stateSequencesContract } from './state-sequences.ts';
import { stateContract } from './state.ts';
import type { Subject } from './subject.ts';
import { toolsContract } from './tools.ts';

/** WebAssembly makes these measurements the same in every browser, so CI takes them only in Chromium. */
const describeNumerics = (globalThis as any).SKIP_NUMERICS ? describe.skip : describe;

export function keepsTheContract(
  id: string,
  facts: Partial<Omit<Subject, 'id' | 'parameters'>> = {},
) {
  describe(`${id} keeps the contract`, () => {
    const subject: Subject = { id, scenes: [{}], delays: [], parameters: [], ...facts };
    before(async () => (subject.parameters = await parametersOf(id)));

    describe('1. state', () => stateContract(subject));
    describe('2. automation', () => automationContract(subject));
    describeNumerics('3. smoothness', () => smoothnessContract(subject));
    describe('4 and 5. hostile input', () => hostileInputContract(subject));
    describe('6 and 7. tails and latency', () => signalContract(subject));
    describe('8 and 9. instances and memory', () => lifetimeContract(subject));
    describe('10. panel', () => panelContract(subject));
    describe('10. panel: sizes', () => panelSizesContract(subject));
    describe('10. panel: menus', () => panelMenusContract(subject));
    describe('10. panel: moving values', () => panelMotionContract(subject));
    describe("11. hosts' habits", () => hostHabitsContract(subject));
    describe('11. labels', () => labelsContract(subject));
    describe('12. tools', () => toolsContract(subject));
    describe('12. presets', () => presetsContract(subject));
    describe('12. MIDI', () => midiContract(subject));
    describe('its state, under random use', () => stateSequencesContract(subject));
    describe('its panel, under random use', () => randomWalkContract(subject));
    describeNumerics('its kernel', () => kernelContract(subject));
  });
}
