/** WebKitGTK, Safari's engine, through plain WebDriver under Xvfb. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as any;
  await once(server.close(), 'close');
  return port;
}

export async function launchWebKit() {
  if (spawnSync('which', ['WebKitWebDriver', 'xvfb-run']).status !== 0) {
    throw new Error('This needs WebKitGTK: apt-get install webkit2gtk-driver xvfb xauth');
  }
  const port = await freePort();
  const driver = spawn(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1280x1000x24', 'WebKitWebDriver', `--port=${port}`],
    {
      detached: true,
      stdio: 'ignore',
    },
  );
  const stop = () => process.kill(-driver.pid!);
  let session = '';
  async function send(method: string, path: string, body?: object) {
    const address = `http://127.0.0.1:${port}/session${session}${path}`;
    const { value } = await (await fetch(address, { method, body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  const wanted = { capabilities: { alwaysMatch: { timeouts: { script: 600_000 } } } };
  for (let tries = 1; !session; tries++) {
    try {
      session = `/${(await send('POST', '', wanted)).sessionId}`;
    } catch (error) {
      if (tries === 60) throw (stop(), error);
      await pause(250);
    }
  }
  return {
    send,
    /** The value of an expression in the page, once it has settled. */
    evaluate: (expression: string) =>
      send('POST', '/execute/sync', { script: `return ${expression}`, args: [] }),
    close: () => send('DELETE', '').finally(stop),
  };
}
