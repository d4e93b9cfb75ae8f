import { ArrayProcessor } from '../../shared-dsp/src/array-processor.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { Inspector } from '../../shared-dsp/src/inspector.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';

let engine: Engine | undefined;
const inspectors = new Map<string, Inspector>();

/** A built kernel without WAM, for long runs and exact control of blocks. It works in Node too. */
export async function createProcessor(id: string, sampleRate = 48000) {
  const { definition } = await import(`../../plugins/${id}/definition.ts`);
  engine ??= new Engine(await compileModule());
  return new ArrayProcessor(engine, definition, sampleRate);
}

/** What a panel would be told by the kernel at these values. */
export async function askKernel(id: string, values: Record<string, number>, sampleRate = 48000) {
  const { definition } = await import(`../../plugins/${id}/definition.ts`);
  const key = `${id} ${sampleRate}`;
  engine ??= new Engine(await compileModule());
  if (!inspectors.has(key)) inspectors.set(key, new Inspector(engine, definition, sampleRate));
  return inspectors.get(key)!.at(values);
}
