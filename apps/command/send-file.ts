import { lookup } from 'mrmime';
import { createReadStream, type Stats } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';

type ByteRange = readonly [first: number, last: number];

/** Answers a GET or HEAD for a file, with the conditions and ranges of RFC 9110. */
export function sendFile(
  { method, headers }: IncomingMessage,
  response: ServerResponse,
  path: string,
  { size, mtime }: Stats,
): void {
  const type = lookup(path) ?? 'application/octet-stream';
  const tag = `"${size}-${mtime.getTime()}"`;
  response.setHeader('Content-Type', type === 'text/html' ? `${type};charset=utf-8` : type);
  response.setHeader('ETag', tag);
  response.setHeader('Cache-Control', 'no-cache');
  response.setHeader('Accept-Ranges', 'bytes');
  if (headers['if-none-match']?.includes(tag)) return void response.writeHead(304).end();

  const honoursRange = method === 'GET' && size > 0 && (headers['if-range'] ?? tag) === tag;
  const range = honoursRange ? parseRange(headers.range, size) : undefined;
  const [start, end] = range ?? [0, size - 1];
  if (range && start > end)
    return void response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
  if (range) response.setHeader('Content-Range', `bytes ${start}-${end}/${size}`);
  response.writeHead(range ? 206 : 200, { 'Content-Length': end - start + 1 });
  if (method === 'HEAD' || size === 0) response.end();
  // A failure of either stream closes both, so there is no client left to report it to.
  else pipeline(createReadStream(path, { start, end }), response, () => undefined);
}

/**
 * Parses a Range header. The result has first > last if the range cannot be satisfied. It is
 * undefined for a header that we ignore, such as one with several ranges, as RFC 9110 allows.
 */
function parseRange(header: string | undefined, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header?.trim() ?? '') ?? [];
  if (!first && !last) return undefined;
  if (!first) return [Math.max(size - Number(last), 0), size - 1];
  return [Number(first), Math.min(last ? Number(last) : Infinity, size - 1)];
}
