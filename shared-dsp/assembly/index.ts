// The module's exports. ../src/exports.ts gives their types to the loader.
import { createEffect, EFFECT_NAMES } from '../build/effects';
import { Block, MAX_FRAMES } from './blocks/block';
import { Setup } from './frame/setup';
import { inputPort, outputPort, Slot } from './frame/slot';

const CONTROL_VALUE = memory.data(8, 8);
/** How many frames `renderBatch` takes at once. The loader reads this export. */
export const BATCH_FRAMES: i32 = 16 * MAX_FRAMES;
const leftBatch = Block.create(BATCH_FRAMES);
const rightBatch = Block.create(BATCH_FRAMES);
let hasGarbage = false;

export function effectName(index: i32): string | null {
  return index < EFFECT_NAMES.length ? EFFECT_NAMES[index] : null;
}

export function portAddress(isOutput: bool, isRight: bool): usize {
  const port = isOutput ? outputPort : inputPort;
  return changetype<usize>(isRight ? port.right : port.left);
}

export function batchAddress(isRight: bool): usize {
  return changetype<usize>(isRight ? rightBatch : leftBatch);
}

export function controlValueAddress(): usize {
  return CONTROL_VALUE;
}

/** The only export that allocates, and so the only one that can grow the memory. */
export function create(effectIndex: i32, sampleRateHz: f64): usize {
  if (hasGarbage) __collect();
  // The flag stays set if memory runs out in the constructor, so that the partial effect is
  // collected too.
  hasGarbage = true;
  const slot = new Slot(createEffect(effectIndex, new Setup(sampleRateHz)));
  hasGarbage = false;
  return __pin(changetype<usize>(slot));
}

export function destroy(slot: usize): void {
  __unpin(slot);
  hasGarbage = true;
}

export function latencyFrames(slot: Slot): i32 {
  return slot.effect.latencyFrames;
}

export function isIdle(slot: Slot): bool {
  return slot.isIdle();
}

export function controlName(slot: Slot, index: i32): string | null {
  const controls = slot.effect.setup.controls;
  return index < controls.length ? controls[index].name : null;
}

export function setControl(slot: Slot, index: i32): void {
  slot.setControl(index, load<f64>(CONTROL_VALUE));
}

export function setTransport(
  slot: Slot,
  tempoBpm: f64,
  quarterNotes: f64,
  playing: bool,
  barQuarterNotes: f64,
): void {
  const transport = slot.effect.transport;
  transport.isKnown = true;
  transport.tempoBpm = tempoBpm;
  transport.playing = playing;
  transport.originQuarterNotes = quarterNotes;
  transport.barQuarterNotes = barQuarterNotes;
  transport.originFrame = slot.effect.clockFrames;
  slot.effect.updateTiming();
}

export function render(slot: Slot, start: i32, end: i32): void {
  slot.render(start, end);
}

/** Renders the batch in place. Copying each block from JavaScript costs more than some kernels do. */
export function renderBatch(slot: Slot, frames: i32): void {
  for (let start = 0; start < frames; start += MAX_FRAMES) {
    const count = min(frames - start, MAX_FRAMES);
    inputPort.left.copy(0, leftBatch, start, count);
    inputPort.right.copy(0, rightBatch, start, count);
    slot.render(0, count);
    leftBatch.copy(start, outputPort.left, 0, count);
    rightBatch.copy(start, outputPort.right, 0, count);
  }
}

export function readingName(slot: Slot, index: i32): string | null {
  const readings = slot.effect.setup.readings;
  return index < readings.length ? readings[index].name : null;
}

export function updateReadings(slot: Slot): void {
  slot.effect.updateReadings();
}

export function reading(slot: Slot, index: i32): f64 {
  return slot.effect.setup.readings[index].value;
}

export function queryName(slot: Slot, index: i32): string | null {
  const queries = slot.effect.setup.queries;
  return index < queries.length ? queries[index].name : null;
}

export function prepareAnswers(slot: Slot): void {
  slot.effect.reset();
}

export function answer(slot: Slot, index: i32, x: f64, y: f64): f64 {
  return slot.effect.answer(slot.effect.setup.queries[index], x, y);
}
