import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { COMBINED_LIBRARY_PATH, combinedLibrary } from './combined-library.ts';
import { folder, type RunningServer, serve } from './static-server.ts';

/** Hosts store plugin addresses in their projects, so the port should be the same every day. */
const DEFAULT_PORT = 8808;

async function listen(dist: URL, port: string | undefined): Promise<RunningServer> {
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
    throw new Error(`--port takes a number from 0 to 65535, not "${port}".`);
  }
  const handlers = [combinedLibrary(dist), folder(fileURLToPath(dist))];
  try {
    return await serve(handlers, Number(port ?? DEFAULT_PORT));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    if (port !== undefined)
      throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause: error });
    console.warn(
      `Port ${DEFAULT_PORT} is in use, so the addresses below differ from the usual ones.`,
    );
    return serve(handlers);
  }
}

export async function serveDist(dist: URL, port: string | undefined): Promise<void> {
  const catalogue: { name: string; path: string }[] = JSON.parse(
    readFileSync(new URL('studio/plugins.json', dist), 'utf8'),
  );
  const { origin } = await listen(dist, port);
  const width = Math.max(...catalogue.map(({ name }) => name.length));
  const rows = catalogue.map(
    ({ name, path }) => `  ${name.padEnd(width)}  ${origin}/studio/${path}`,
  );
  console.log(
    [
      `Open the rack at ${origin}/`,
      '',
      'Paste these into a WAM host:',
      ...rows,
      `Without "studio/", as in ${origin}/${catalogue[0].path}, the same plugin starts on its plain defaults.`,
      '',
      "In WAM Studio's pedalboard, open Settings, and put this in front of the Library URL that is there:",
      `  ${origin}${COMBINED_LIBRARY_PATH}?`,
      `That adds Outboard to its own plugins. For Outboard alone, use ${origin}/studio/library.json`,
      '',
      'Press Ctrl+C to stop.',
    ].join('\n'),
  );
}
