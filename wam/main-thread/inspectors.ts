import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { Inspector } from '../../shared-dsp/src/inspector.ts';
import { PROCESSOR_NAME } from '../protocol.ts';

const inspectors = new Map<string, Inspector>();

/** The engine for panels' kernels. All plugins of a build share it, since a page gets only 124 memories. */
export function panelEngine(module: WebAssembly.Module): Engine {
  const shared = globalThis as unknown as Record<symbol, Engine | undefined>;
  return (shared[Symbol.for(PROCESSOR_NAME)] ??= new Engine(module));
}

/** All instances of an effect at one sample rate share an inspector. */
export function inspectorFor(
  module: WebAssembly.Module,
  definition: EffectDefinition,
  sampleRateHz: number,
): Inspector {
  const key = `${definition.id} ${sampleRateHz}`;
  const inspector =
    inspectors.get(key) ?? new Inspector(panelEngine(module), definition, sampleRateHz);
  inspectors.set(key, inspector);
  return inspector;
}
