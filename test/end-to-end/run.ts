// npm run test:pages. Node 20 expands no globs, and nor does every shell.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { inProject } from '../../scripts/lib/project.ts';

const folder = inProject('test/end-to-end');
const files = readdirSync(folder).filter((name) => name.endsWith('.test.ts'));
const flags = ['--test', '--test-concurrency=2', '--test-reporter=spec', ...process.argv.slice(2)];
const paths = files.map((name) => inProject('test/end-to-end', name));
const { status } = spawnSync(process.execPath, ['--import', 'tsx', ...flags, ...paths], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
