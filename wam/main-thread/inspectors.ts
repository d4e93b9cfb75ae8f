import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { Inspector } from '../../shared-dsp/src/inspector.ts';
import { PROCESSOR_NAME } from '../protocol.ts';

const inspectors = new Map<string, Inspector>();

/** One for each effect and rate. All plugins of a build keep theirs in one memory, of a page's 124. */
export function inspectorFor(
  module: WebAssembly.Module,
  definition: EffectDefinition,
  sampleRateHz: number,
): Inspector {
  const key = `${definition.id} ${sampleRateHz}`;
  const shared = globalThis as unknown as Record<symbol, Engine | undefined>;
  const inspector =
    inspectors.get(key) ??
    new Inspector(
      (shared[Symbol.for(PROCESSOR_NAME)] ??= new Engine(module)),
      definition,
      sampleRateHz,
    );
  inspectors.set(key, inspector);
  return inspector;
}
