import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { noticeOfPackage } from '../../scripts/build/notices.ts';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { useFolder } from './command.ts';

const built = (...path: string[]) => readFileSync(inProject('dist', ...path), 'utf8');
const noticesIn = (text: string) => text.split(/\n={80}\n/).map((notice) => notice.trim());
const noticeOf = (name: string) =>
  noticesIn(built('licenses.txt')).find((notice) => notice.startsWith(`${name} `));

describe('the licence notices', () => {
  const folder = useFolder();

  it('give every bundled package its terms', () => {
    for (const notice of noticesIn(built('licenses.txt')))
      expect(notice, notice.split('\n')[0]).to.match(/warrant|Licensed under the Apache/i);
    expect(noticeOf('@webaudiomodules/sdk')).to.include('Permission is hereby granted');
    expect(noticeOf('lit-html')).to.include('BSD 3-Clause License');
  });

  it('name what the decoders have compiled in, and where copyleft source code is', () => {
    expect(noticeOf('mpg123-decoder')).to.match(/LESSER GENERAL PUBLIC LICENSE\s+Version 2\.1/);
    for (const name of ['opus-decoder', '@wasm-audio-decoders/ogg-vorbis'])
      expect(noticeOf(name)).to.match(/Copyright \(c\) .*Xiph\.Org[^]*Redistributions in binary/);
    expect(noticeOf('codec-parser')).to.match(/GNU GENERAL PUBLIC LICENSE\s+Version 3/);
    expect(noticeOf('mediabunny')).to.include('https://github.com/Vanilagy/mediabunny');
  });

  it('travel in each plugin’s folder, which holds no copyleft code', () => {
    for (const id of effectIds()) {
      const notices = built(id, 'licenses.txt');
      for (const name of ['outboard-wam', '@webaudiomodules/sdk', 'lit-html', 'assemblyscript'])
        expect(
          noticesIn(notices).some((notice) => notice.startsWith(`${name} `)),
          name,
        ).to.be.true;
      expect(notices, id).not.to.match(/General Public License|Mozilla Public License/i);
      // This method belongs to the SDK's ring buffer, which is under the MPL.
      expect(built(id, 'index.js').includes('getStorageForCapacity'), id).to.be.false;
    }
  });

  it('fail the build for a package with no text, or with WebAssembly of unknown origin', () => {
    folder.write('package.json', '{"name":"some-decoder","version":"1.0.0","license":"MIT"}');
    folder.write('index.js', 'WebAssembly.instantiate(bytes);');
    expect(() => noticeOfPackage(folder.path(), [])).to.throw(/some-decoder .*no licence text/);
    folder.write('LICENSE', 'Some terms.');
    expect(noticeOfPackage(folder.path(), [])).to.equal('some-decoder 1.0.0 (MIT)\n\nSome terms.');
    expect(() => noticeOfPackage(folder.path(), [folder.path('index.js')])).to.throw(/WebAssembly/);
  });
});
