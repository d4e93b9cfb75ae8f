import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { get } from 'node:http';
import { after, before, describe, it } from 'node:test';
import { effectIds } from '../../scripts/lib/project.ts';
import { CLI, startCommand } from './command.ts';

describe('outboard-wam', () => {
  let server;
  before(async () => (server = await startCommand(process.execPath, [CLI, '--port', '0'])));
  after(() => server.stop());

  /** With the path as written: fetch would tidy it first. */
  const statusOf = (path) =>
    new Promise((resolve) =>
      get(server.origin, { path }, (response) => resolve(response.resume().statusCode)),
    );

  it('prints an address for each plugin, which a host on another origin may load', async () => {
    for (const id of effectIds()) {
      expect(server.output).to.include(`${server.origin}/${id}/index.js`);
      const { headers } = await fetch(`${server.origin}/${id}/index.js`, { method: 'HEAD' });
      expect(Object.fromEntries(headers)).to.include({
        'content-type': 'text/javascript',
        'access-control-allow-origin': '*',
        'cross-origin-resource-policy': 'cross-origin',
      });
    }
  });

  it('serves nothing outside dist/, and survives paths that make no sense', async () => {
    const climbs = [
      '/../package.json',
      '/%2e%2e/package.json',
      '/..%2fpackage.json',
      '/eq/..\\..\\package.json',
    ];
    for (const path of [...climbs, '/%', '/%00', '/a'.repeat(3000), `/${'a'.repeat(300)}`]) {
      expect(await statusOf(path), path).to.be.oneOf([400, 404]);
    }
    expect((await fetch(server.origin, { method: 'PUT' })).status).to.equal(405);
    expect((await fetch(`${server.origin}/eq`)).url).to.equal(`${server.origin}/eq/`);
  });

  it('answers ranges as RFC 9110 says', async () => {
    const address = `${server.origin}/plugins.json`;
    const all = Buffer.from(await (await fetch(address)).arrayBuffer());
    const size = all.length;
    const ask = async (range, more = {}) => {
      const response = await fetch(address, { headers: { range, ...more } });
      return [
        response.status,
        response.headers.get('content-range'),
        Buffer.from(await response.arrayBuffer()),
      ];
    };
    const parts = {
      '0-0': [0, 0],
      '-100': [size - 100, size - 1],
      '-99999999': [0, size - 1],
      '7-': [7, size - 1],
      '5-99999999': [5, size - 1],
    };
    for (const [range, [first, last]] of Object.entries(parts))
      expect(await ask(`bytes=${range}`), range).to.eql([
        206,
        `bytes ${first}-${last}/${size}`,
        all.subarray(first, last + 1),
      ]);
    for (const range of ['500-100', `${size}-`, '-0', `${'9'.repeat(400)}-`])
      expect((await ask(`bytes=${range}`)).slice(0, 2), range).to.eql([416, `bytes */${size}`]);
    for (const range of ['bytes=0-1,5-6', 'bytes=a-b', 'bytes=-', 'lines=1-2'])
      expect(await ask(range), range).to.eql([200, null, all]);
    expect(await ask('bytes=0-0', { 'if-range': '"an older one"' })).to.eql([200, null, all]);
  });

  it('names the cause when it cannot start', () => {
    const cases = [
      [['--port', new URL(server.origin).port], 'is in use'],
      [['--port', 'many'], 'not "many"'],
      [['--loud'], "Unknown option '--loud'"],
    ] as const;
    for (const [args, cause] of cases) {
      const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8' });
      expect([status, stderr.includes(cause)], stderr).to.deep.equal([1, true]);
    }
  });
});
