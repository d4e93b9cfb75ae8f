// npm test [-- EFFECT...]. The suites run side by side, since each spends much of its time waiting.
import { spawn, spawnSync } from 'node:child_process';
import { setUpChrome } from '../scripts/lib/browser-set-up.ts';
import { effectIds, inProject } from '../scripts/lib/project.ts';

const effects = process.argv.slice(2);

const browserShards = (count: number, env = {}) =>
  Array.from({ length: count }, (_, index) => ({
    script: 'test:browser',
    env: { ...env, SHARD: `${index + 1}/${count}` },
  }));

const suites =
  effects.length > 0
    ? browserShards(2, { EFFECTS: effects.join() })
    : [...browserShards(3), { script: 'test:pages', env: {} }, { script: 'fuzz', env: {} }];

/** Each report is printed whole, once its suite has ended. */
function passes({ script, env }): Promise<boolean> {
  const suite = spawn(`npm run ${script}`, { shell: true, env: { ...process.env, ...env } });
  const report: Buffer[] = [];
  for (const stream of [suite.stdout, suite.stderr]) stream.on('data', (part) => report.push(part));
  return new Promise((resolve) =>
    suite.on('close', (status) => {
      process.stdout.write(Buffer.concat(report));
      resolve(status === 0);
    }),
  );
}

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

const unknown = effects.find((id) => !effectIds().includes(id));
if (unknown) stop(`There is no effect “${unknown}”. Choose from ${effectIds().join(', ')}.`);
// The browser comes before the build, so that a machine that cannot have one finds out at once.
await setUpChrome().catch(({ message }) => stop(message));
const build = [...process.execArgv, inProject('scripts/build.ts')];
if (spawnSync(process.execPath, build, { stdio: 'inherit' }).status !== 0)
  stop('The build failed.');

console.log(`Running ${suites.length} suites side by side. Each reports when it has ended.`);
const results = await Promise.all(suites.map(passes));
const failed = suites.filter((_, index) => !results[index]).map(({ script }) => script);
console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}.` : 'All suites passed.');
process.exitCode = Number(failed.length > 0);
