/** Every message passes through here, so that no file name or field can send the terminal a command. */

/** Control codes, line separators, and the marks that reverse the direction of the text after them. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

export const printable = (text: string): string => text.replace(UNPRINTABLE, '\ufffd');

/** Writes one line to standard error. */
export function say(text: string): void {
  console.error(`outboard-wam: ${printable(text)}`);
}

/** Quotes a word where a shell would need that, for a command line that the user can paste. */
export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_./:=+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
