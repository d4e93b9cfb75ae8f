import { FileError } from '../../../gui/files/file-error.ts';

/** The file may be intact, but its format or codec is one that we do not decode. */
export class UnsupportedFormatError extends FileError {}
