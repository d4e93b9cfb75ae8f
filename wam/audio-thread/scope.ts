import type { AudioWorkletGlobalScope } from '@webaudiomodules/api';

export const scope = globalThis as unknown as AudioWorkletGlobalScope;
