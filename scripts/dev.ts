// Serves dist/, and builds it again whenever a source changes. Reload the page to hear the change.
import { watch } from 'chokidar';
import { spawn, spawnSync } from 'node:child_process';
import { inProject, PLUGIN_SOURCES } from './lib/project.ts';

const SOURCES = [...PLUGIN_SOURCES, 'apps'];
/** Saving a file in an editor fires several events, so the build waits this long for the last. */
const SETTLE_MS = 150;

function rebuild(): void {
  console.log('Building…');
  // The build runs in a new process, so that changed declarations are imported again.
  const { status } = spawnSync(
    process.execPath,
    [...process.execArgv, inProject('scripts/build.ts')],
    { stdio: 'inherit' },
  );
  console.log(status === 0 ? 'Built. Reload the page.' : 'The build failed. Waiting for a change.');
}

const server = spawn(process.execPath, [inProject('dist/cli.js'), ...process.argv.slice(2)], {
  stdio: 'inherit',
});
server.on('exit', (code) => process.exit(code ?? 0));
process.on('SIGTERM', () => server.kill());
let timer: NodeJS.Timeout | undefined;
// Node's own watcher loses a file once an editor has saved it by renaming another over it.
watch(SOURCES, { cwd: inProject(), ignoreInitial: true }).on('all', () => {
  clearTimeout(timer);
  timer = setTimeout(rebuild, SETTLE_MS);
});
