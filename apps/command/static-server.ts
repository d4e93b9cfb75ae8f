import { type Stats, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { sendFile } from './send-file.ts';

export type Handler = (
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
) => void;

export interface RunningServer {
  /** Such as `http://127.0.0.1:8808`. */
  readonly origin: string;
  close(): void;
}

/** The headers that a host on another origin needs, whether or not it is cross-origin isolated. */
const SHARING_HEADERS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Allow-Methods': 'GET, HEAD, OPTIONS',
  'Access-Control-Allow-Headers': '*',
  'Access-Control-Allow-Private-Network': 'true',
  'Cross-Origin-Resource-Policy': 'cross-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Serves a folder, and nothing outside it, under a path that starts and ends with a slash. */
export function folder(directory: string, mount = '/'): Handler {
  return (request, response, next) => {
    // Parsing the URL resolves every "..", so the path cannot leave the folder.
    const url =
      URL.canParse(`http://localhost${request.url}`) && new URL(`http://localhost${request.url}`);
    if (!url || !url.pathname.startsWith(mount) || /%(00|2f|5c)/i.test(url.pathname)) return next();
    const path = decodeURIComponent(url.pathname.slice(mount.length - 1));
    const named = join(directory, path.endsWith('/') ? `${path}index.html` : path);
    // An address may leave out its ".html".
    const file = statsOf(named) ? named : `${named}.html`;
    const stats = statsOf(file);
    if (stats?.isFile()) sendFile(request, response, file, stats);
    else if (stats?.isDirectory()) {
      // A page's relative links need the slash.
      const Location = `./${url.pathname.split('/').at(-1)}/${url.search}`;
      response.writeHead(301, { Location }).end();
    } else next();
  };
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Listens on loopback only. Port 0 takes any free one. */
export function serve(handlers: readonly Handler[], port = 0): Promise<RunningServer> {
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SHARING_HEADERS)) response.setHeader(name, value);
    const refuse = (status: number, text: string): void => {
      response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);
    };
    const tryFrom = (index: number): void => {
      if (index === handlers.length) refuse(404, 'Not found');
      else handlers[index](request, response, () => tryFrom(index + 1));
    };
    if (request.method === 'OPTIONS') response.writeHead(204).end();
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      refuse(405, 'Only GET and HEAD');
    else {
      try {
        tryFrom(0);
      } catch {
        if (response.headersSent) response.destroy();
        else refuse(400, 'Bad request');
      }
    }
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, '127.0.0.1', () => {
      const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      resolve({ origin, close: () => server.close().closeAllConnections() });
    });
  });
}
