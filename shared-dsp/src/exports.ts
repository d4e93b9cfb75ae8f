/** What ../assembly/index.ts exports. Slots and strings are addresses, and a null string is 0. */
export interface DspExports {
  memory: WebAssembly.Memory;
  BATCH_FRAMES: WebAssembly.Global;
  effectName(index: number): number;
  portAddress(isOutput: boolean, isRight: boolean): number;
  batchAddress(isRight: boolean): number;
  controlValueAddress(): number;
  create(effectIndex: number, sampleRateHz: number): number;
  destroy(slot: number): void;
  latencyFrames(slot: number): number;
  isIdle(slot: number): number;
  controlName(slot: number, index: number): number;
  setControl(slot: number, index: number): void;
  setTransport(
    slot: number,
    tempoBpm: number,
    quarterNotes: number,
    playing: boolean,
    barQuarterNotes: number,
  ): void;
  render(slot: number, start: number, end: number): void;
  renderBatch(slot: number, frames: number): void;
  readingName(slot: number, index: number): number;
  updateReadings(slot: number): void;
  reading(slot: number, index: number): number;
  queryName(slot: number, index: number): number;
  prepareAnswers(slot: number): void;
  answer(slot: number, index: number, x: number, y: number): number;
}

/** Reads an AssemblyScript string without `TextDecoder`, which worklets lack. */
export function readString(memory: WebAssembly.Memory, address: number): string {
  const byteLength = new DataView(memory.buffer).getUint32(address - 4, true);
  return String.fromCharCode(...new Uint16Array(memory.buffer, address, byteLength / 2));
}

export function readNames(memory: WebAssembly.Memory, nameAt: (index: number) => number): string[] {
  const names: string[] = [];
  for (let address = nameAt(0); address !== 0; address = nameAt(names.length)) {
    names.push(readString(memory, address));
  }
  return names;
}
