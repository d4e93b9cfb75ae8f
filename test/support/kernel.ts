import { ArrayProcessor } from '../../plugins/declaration/processor.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';

let engine: Engine | undefined;

/** A built kernel without WAM, for long runs and exact control of blocks. It works in Node too. */
export async function createProcessor(id: string, sampleRate = 48000) {
  const { definition } = await import(`../../plugins/${id}/definition.ts`);
  engine ??= new Engine(await compileModule());
  return new ArrayProcessor(engine, definition, sampleRate);
}
