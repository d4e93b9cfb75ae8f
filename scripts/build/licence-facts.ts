/**
 * What a bundled package's own files leave out. A `license` field covers only the package's own
 * code, and several packages ship no licence text or compile other projects into their WebAssembly.
 * The facts come from each project's repository, and the texts from the SPDX list.
 */

/** One body of code and its terms. */
export interface LicensedWork {
  readonly name: string;
  readonly copyright: string;
  /** An SPDX identifier. */
  readonly licence: string;
  readonly sourceUrl: string;
}

const XIPH = 'Xiph.Org Foundation';

const decoderWrapper = (name: string): LicensedWork => ({
  name,
  copyright: 'Ethan Halsall',
  licence: 'MIT',
  sourceUrl: 'https://github.com/eshaz/wasm-audio-decoders',
});

const xiphLibrary = (project: string, copyright: string): LicensedWork => ({
  name: `lib${project}`,
  copyright,
  licence: 'BSD-3-Clause',
  sourceUrl: `https://github.com/xiph/${project.toLowerCase()}`,
});

/** By package name. A package with WebAssembly in it must be listed, with all that was compiled in. */
export const WORKS_IN_PACKAGE: Readonly<Record<string, readonly LicensedWork[] | undefined>> = {
  '@webaudiomodules/sdk': [
    {
      name: 'The Web Audio Modules SDK',
      copyright: 'the WebAudioModules Working Group',
      licence: 'MIT',
      sourceUrl: 'https://github.com/webaudiomodules/sdk',
    },
  ],
  'fft.js': [
    {
      name: 'fft.js',
      copyright: '2017 Fedor Indutny',
      licence: 'MIT',
      sourceUrl: 'https://github.com/indutny/fft.js',
    },
  ],
  '@wasm-audio-decoders/common': [
    decoderWrapper('The decoders’ loader'),
    {
      name: 'puff',
      copyright: '2002-2013 Mark Adler',
      licence: 'Zlib',
      sourceUrl: 'https://github.com/madler/zlib/tree/master/contrib/puff',
    },
  ],
  'mpg123-decoder': [
    decoderWrapper('The wrapper of libmpg123'),
    {
      name: 'libmpg123',
      copyright: 'Michael Hipp and the mpg123 project',
      licence: 'LGPL-2.1-only',
      sourceUrl: 'https://www.mpg123.de/',
    },
  ],
  'opus-decoder': [
    decoderWrapper('The wrapper of libopus'),
    xiphLibrary(
      'opus',
      'Xiph.Org, Skype Limited, Octasic, Jean-Marc Valin, Timothy B. Terriberry, CSIRO, Gregory Maxwell, Mark Borgerding, Erik de Castro Lopo',
    ),
  ],
  '@wasm-audio-decoders/ogg-vorbis': [
    decoderWrapper('The wrapper of libvorbis'),
    xiphLibrary('vorbis', `2002-2020 ${XIPH}`),
    xiphLibrary('ogg', `2002 ${XIPH}`),
  ],
};
