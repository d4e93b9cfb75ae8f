/** Long enough for a browser that asks where to save. */
const URL_LIFETIME_MS = 10 * 60 * 1000;

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  // File systems allow 255 bytes, and the extension must survive.
  const [, stem, extension] = /^(.*)(\.\w+)$/s.exec(name) ?? ['', name, ''];
  const shortStem = [...stem].slice(0, 60).join('');
  Object.assign(document.createElement('a'), { href, download: shortStem + extension }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}
