import { BoundKernel } from '../bound-kernel.ts';
import { constrain } from '../declaration/range.ts';
import { ParameterTable } from '../declaration/table.ts';
import type { Engine } from '../engine.ts';
import type { ReverbModel, Values } from './reverb-model.ts';

/** The reverbs' decay and level hardly depend on the rate, so one fit serves every rate. */
export const RENDER_RATE_HZ = 48000;

/**
 * The wet response of a new kernel to a unit impulse on both sides. Values are held within their
 * ranges, and those left out have their defaults.
 */
export function renderImpulse(
  engine: Engine,
  { id, parameters }: ReverbModel,
  values: Values,
  seconds: number,
): readonly Float32Array[] {
  const frames = Math.ceil(seconds * RENDER_RATE_HZ);
  const impulse = new Float32Array(frames).fill(1, 0, 1);
  const response = [new Float32Array(frames), new Float32Array(frames)] as const;
  const table = new ParameterTable(parameters);
  const bound = new BoundKernel(engine, id, RENDER_RATE_HZ, table);
  for (const [name, value] of Object.entries({ ...values, mix: 100 }))
    bound.set(table.indexOf(name), constrain(parameters[name], value));
  bound.kernel.process([impulse, impulse], response);
  bound.kernel.destroy();
  return response;
}
