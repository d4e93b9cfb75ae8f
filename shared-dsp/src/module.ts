import { MODULE_BASE64 } from '../build/module-base64.ts';

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiles the module once. It is inlined, so that no bundler or server has a file to lose. */
export function compileModule(): Promise<WebAssembly.Module> {
  compiled ??= unzipAndCompile().catch((cause: unknown) => {
    const needs = 'Outboard needs WebAssembly with SIMD, and a page whose policy allows it';
    throw new Error(`${needs} (${cause}).`, { cause });
  });
  return compiled;
}

async function unzipAndCompile(): Promise<WebAssembly.Module> {
  const text = atob(MODULE_BASE64);
  const zipped = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const bytes = new Blob([zipped]).stream().pipeThrough(new DecompressionStream('gzip'));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}
