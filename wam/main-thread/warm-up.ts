import { Engine } from '../../shared-dsp/src/engine.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { ArrayProcessor } from '../../shared-dsp/src/array-processor.ts';

/** A whole block and a part of one, because the kernels run different code for each. */
const FRAMES = 128 + 77;
const warmedUp = new Set<string>();

/**
 * Plays an effect's presets once on this thread. Browsers compile each WebAssembly function on its
 * first call and share the code between threads, so the audio thread never waits for the compiler.
 */
export function warmUp(module: WebAssembly.Module, definition: EffectDefinition): void {
  if (warmedUp.has(definition.id)) return;
  warmedUp.add(definition.id);
  const signal = Float32Array.from({ length: FRAMES }, (_, frame) => 0.1 * Math.sin(frame));
  try {
    const effect = new ArrayProcessor(new Engine(module), definition, 48000);
    for (const { name } of definition.presets) {
      effect.setPreset(name).process(signal);
      effect.process(signal);
    }
  } catch {
    // If no WebAssembly memory is left for the warm-up, the effect still works without it.
  }
}
