import { MODULE_BASE64 } from '../build/module-base64.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles the module once. It is inlined, so that no bundler or server has a file to lose. */
export function compileModule(): Promise<WebAssembly.Module> {
  compiled ??= WebAssembly.compile(
    Uint8Array.from(atob(MODULE_BASE64), (byte) => byte.charCodeAt(0)),
  ).catch((cause: unknown) => {
    const needs = 'Outboard needs WebAssembly with SIMD, and a page whose policy allows it';
    throw new Error(`${needs} (${cause}).`, { cause });
  });
  return compiled;
}
