import { createEffect } from 'outboard-wam/dsp';
import type { ParameterId as EqId } from 'outboard-wam/eq';
import Plate, { type ParameterId } from 'outboard-wam/plate';
import StudioRoom, { type ParameterId as RoomId } from 'outboard-wam/studio/room';

export const ids: [ParameterId, EqId] = ['decay', 'band8Q'];
// @ts-expect-error The plate has no drive, and the EQ no ninth band.
export const wrongIds: [ParameterId | EqId][] = [['drive'], ['band9Q']];

const plate = await Plate.createInstance('group', new AudioContext());
await plate.audioNode.getParameterValues(false, 'decay');
// @ts-expect-error Nor does its node take one.
await plate.audioNode.getParameterValues(false, 'drive');
// @ts-expect-error A state is not a number.
export const state: number = await plate.audioNode.getState();

const room = await StudioRoom.createInstance('group', new AudioContext());
await room.audioNode.getParameterValues(false, 'decayTime' satisfies RoomId);
// @ts-expect-error A studio entry point knows its parameters too.
await room.audioNode.getParameterValues(false, 'drive');

const pedal = await createEffect('ts808', 48000, { drive: 7 });
// @ts-expect-error The pedal has no decay.
pedal.set({ decay: 2 });
// @ts-expect-error There is no such effect.
await createEffect('flanger', 48000);
