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

  /** Sends the path exactly as written, whereas fetch would normalize it first. */
  const statusOf = (path) =>
    new Promise((resolve) =>
      get(server.origin, { path }, (response) => resolve(response.resume().statusCode)),
    );

  it('prints the studio addresses, and lets a host on another origin load those and the plain ones', async () => {
    for (const id of effectIds())
      expect(server.output).to.include(`${server.origin}/studio/${id}/index.js`);
    for (const path of effectIds().flatMap((id) => [id, `studio/${id}`])) {
      const { headers } = await fetch(`${server.origin}/${path}/index.js`, { method: 'HEAD' });
      expect(Object.fromEntries(headers)).to.include({
        'content-type': 'text/javascript',
        'access-control-allow-origin': '*',
        'cross-origin-resource-policy': 'cross-origin',
      });
    }
  });

  it("adds WAM Studio's own library to ours, at the address that follows the printed prefix", async () => {
    const prefix = /\S+both\.json\?/.exec(server.output)![0];
    const url = 'http://127.0.0.1:6002/bank/wamstudio_library.json?v=2';
    const response = await fetch(prefix + url);
    const ours = await (await fetch(`${server.origin}/studio/library.json`)).json();
    const both = await response.json();
    expect(response.headers.get('access-control-allow-origin')).to.equal('*');
    expect(both.includes).to.eql([{ id: 'wamstudio.base', version: [0, 0], url }]);
    expect(both.presets).to.eql(ours.presets);
    expect(both.plugins.map((path) => new URL(path, prefix + url).href)).to.have.members(
      effectIds().map((id) => `${server.origin}/studio/${id}/index.js`),
    );
    for (const wrong of ['', 'library.json', 'https://', 'ftp://127.0.0.1/library.json']) {
      const refusal = await fetch(prefix + wrong);
      expect([refusal.status, await refusal.text()].join(), wrong).to.match(/^400,Put the http/);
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
