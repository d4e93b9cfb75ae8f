import { Engine } from '../../shared-dsp/src/engine.ts';
import { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import type { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { scope } from './scope.ts';

// Chromium limits a page to 124 WebAssembly memories. So all effects in a context share one, and it is
// dropped with the last of them.
let engine: Engine | undefined;
let kernelCount = 0;

export function acquireKernel(
  module: WebAssembly.Module,
  effect: string,
  table: ParameterTable,
): BoundKernel {
  const shared = engine ?? new Engine(module);
  const bound = new BoundKernel(shared, effect, scope.sampleRate, table);
  engine = shared;
  kernelCount++;
  return bound;
}

export function releaseKernel(bound: BoundKernel): void {
  bound.kernel.destroy();
  if (--kernelCount === 0) engine = undefined;
}
