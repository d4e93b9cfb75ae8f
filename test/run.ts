// npm test. The suites run side by side, since each spends much of its time waiting.
import { spawn } from 'node:child_process';

const SUITES = [
  ...[1, 2, 3].map((share) => ({ script: 'test:browser', env: { SHARD: `${share}/3` } })),
  { script: 'test:pages', env: {} },
  { script: 'fuzz', env: {} },
];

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

console.log(`Running ${SUITES.length} suites side by side, which takes some minutes.`);
const results = await Promise.all(SUITES.map(passes));
const failed = SUITES.filter((_, index) => !results[index]).map(({ script }) => script);
console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}.` : 'All suites passed.');
process.exitCode = Number(failed.length > 0);
