/**
 * A fault in a file that the user brought. A reader sees only bytes and does not know the file's
 * name, so it states the problem alone, and the caller supplies the name with `aboutFile`.
 *
 * @example
 * new FileError('is empty.').message; // 'The file is empty.'
 * aboutFile('a.wav', new FileError('is empty.')).message; // '“a.wav” is empty.'
 */
export class FileError extends Error {
  override readonly name = 'FileError';

  /** @param problem The sentence without its subject, such as "is cut off: it ends inside its header." */
  constructor(
    readonly problem: string,
    options?: ErrorOptions,
  ) {
    super(`The file ${problem}`, options);
  }
}

/** An error whose sentence starts with `subject`, such as "The link". */
export function aboutSource(subject: string, cause: unknown): Error {
  const problem =
    cause instanceof FileError
      ? cause.problem
      : `could not be read: ${cause instanceof Error ? cause.message : String(cause)}`;
  return new Error(`${subject} ${problem}`, { cause });
}

/** An error that names the file in which `cause` arose. */
export const aboutFile = (name: string, cause: unknown): Error => aboutSource(`“${name}”`, cause);
