/** How the command's output reaches the disk. */
import { expect } from 'chai';
import { open } from 'node:fs/promises';
import { describe, it } from 'node:test';
import { withOutput } from '../../apps/command/render/output-file.ts';
import { noise } from '../support/signals.ts';
import { CLI, useFolder } from './command.ts';

describe('an output file', () => {
  const folder = useFolder();
  const write = (work, force = false) =>
    withOutput(
      { output: folder.path('out.wav'), draft: folder.path('draft'), force },
      { isStreamed: false },
      work,
    );
  const writeOneByte = ({ sink }) => sink(Uint8Array.of(1), 0);

  async function replaceSync(test, replacement) {
    const handle = await open(CLI);
    test.mock.method(Object.getPrototypeOf(handle), 'sync', replacement);
    await handle.close();
  }

  it('is synced before it takes its name, and its folder afterwards', async (test) => {
    const namesAtEachSync: string[][] = [];
    await replaceSync(test, async () => void namesAtEachSync.push(folder.list()));
    await write(writeOneByte);
    expect(namesAtEachSync[0]).to.eql(['draft']);
    if (process.platform !== 'win32') expect(namesAtEachSync[1]).to.eql(['out.wav']);
  });

  it('leaves the old file if the sync fails, but not on a disk that cannot sync', async (test) => {
    let code = 'EIO';
    await replaceSync(test, () => Promise.reject(Object.assign(new Error(), { code })));
    folder.write('out.wav', 'precious');
    const error = await write(writeOneByte, true).catch((cause) => cause);
    expect(`${error}`).to.include('cannot be written: the disk reports an error');
    expect([folder.list(), `${folder.read('out.wav')}`]).to.eql([['out.wav'], 'precious']);
    code = 'ENOTSUP';
    await write(writeOneByte, true);
    expect([...folder.read('out.wav')]).to.eql([1]);
  });

  it('can move its bytes to make room for a longer header', async () => {
    const bytes = Buffer.from(noise(1, 600_000).buffer);
    await write(async ({ sink, shiftWritten }) => {
      await sink(bytes, 0);
      await shiftWritten(36);
    });
    expect(folder.read('out.wav').subarray(36).equals(bytes)).to.be.true;
  });
});
