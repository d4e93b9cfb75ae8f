/**
 * Copies text that is not ready yet, and resolves to false if the browser refuses. WebKit allows copying
 * only during the click itself, so the clipboard is handed a promise.
 */
export async function copyToClipboard(text: Promise<string>): Promise<boolean> {
  try {
    if (!('ClipboardItem' in window)) await navigator.clipboard.writeText(await text);
    else {
      const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    }
    return true;
  } catch {
    return false;
  }
}
