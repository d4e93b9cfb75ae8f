import { readFileSync } from 'node:fs';
import type { Handler } from './static-server.ts';

/** Users follow this path with a "?" and the address of WAM Studio's own library. */
export const COMBINED_LIBRARY_PATH = '/studio/both.json';

/** How WAM Studio's own library names itself. An include has to repeat this. */
const WAM_STUDIO_LIBRARY = { id: 'wamstudio.base', version: [0, 0] };

/**
 * Serves the studio library with WAM Studio's own library as an include. The pedalboard holds one
 * library at a time, and its own library's address depends on where WAM Studio is hosted, so the
 * address comes as the query. This server only repeats the address; the browser fetches it.
 */
export function combinedLibrary(dist: URL): Handler {
  return ({ url: path = '' }, response, next) => {
    if (path.split('?')[0] !== COMBINED_LIBRARY_PATH) return next();
    const url = path.slice(COMBINED_LIBRARY_PATH.length + 1);
    if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
      const advice = `Put the http or https address of WAM Studio's own library after the "?".`;
      return void response.writeHead(400, { 'Content-Type': 'text/plain' }).end(advice);
    }
    const library = {
      ...JSON.parse(readFileSync(new URL('studio/library.json', dist), 'utf8')),
      name: 'Outboard and WAM Studio',
      includes: [{ ...WAM_STUDIO_LIBRARY, url }],
    };
    response
      .writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-cache' })
      .end(JSON.stringify(library));
  };
}
