// The worklet script. Every plugin of a build carries the same one, so only the first to load registers it.
import { PROCESSOR_NAME } from '../protocol.ts';
import { EffectProcessor } from './processor.ts';
import { scope } from './scope.ts';

const registered = Symbol.for(PROCESSOR_NAME);
if (!(registered in scope)) {
  Object.defineProperty(scope, registered, { value: true });
  scope.registerProcessor(PROCESSOR_NAME, EffectProcessor);
}
