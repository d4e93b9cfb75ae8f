/** JSON for states that hold binary data, which `JSON.stringify` alone would turn into `{}`. */

const VIEWS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
};
const CHARACTERS_PER_CALL = 8192;

export function toBase64(bytes: Uint8Array): string {
  let characters = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_PER_CALL)
    characters += String.fromCharCode(...bytes.subarray(at, at + CHARACTERS_PER_CALL));
  return btoa(characters);
}

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

export function binaryReplacer(_key: string, value: unknown): unknown {
  if (value instanceof ArrayBuffer)
    return { $binary: 'ArrayBuffer', base64: toBase64(new Uint8Array(value)) };
  if (!ArrayBuffer.isView(value)) return value;
  const [$binary = 'Uint8Array'] =
    Object.entries(VIEWS).find(([, View]) => value instanceof View) ?? [];
  return {
    $binary,
    base64: toBase64(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)),
  };
}

export function binaryReviver(_key: string, value: unknown): unknown {
  const { $binary, base64 } = (value ?? {}) as { $binary?: string; base64?: unknown };
  if (typeof base64 !== 'string' || $binary === undefined) return value;
  if ($binary === 'ArrayBuffer') return fromBase64(base64).buffer;
  if (!Object.hasOwn(VIEWS, $binary)) return value;
  const View: new (buffer: ArrayBuffer) => unknown = VIEWS[$binary as keyof typeof VIEWS];
  return new View(fromBase64(base64).buffer);
}

/** A deep copy that holds exactly what a settings file would keep of the value. */
export function copyAsJson(value: unknown): unknown {
  const text = JSON.stringify(value, binaryReplacer);
  return text === undefined ? undefined : JSON.parse(text, binaryReviver);
}
