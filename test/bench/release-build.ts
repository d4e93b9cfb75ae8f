import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { inProject, ROOT } from '../../scripts/lib/project.ts';

/** What the present build is measured against. */
export const BASELINE_COMMIT = '7f214b4';

/** The dist/ folder of that commit, built from the git history when it is first needed. */
export function baselineDist(): string {
  const cwd = inProject('.cache', BASELINE_COMMIT);
  if (!existsSync(`${cwd}/dist/.stamp`)) {
    rmSync(cwd, { recursive: true, force: true });
    mkdirSync(cwd, { recursive: true });
    const input = execSync(`git archive ${BASELINE_COMMIT}`, { cwd: ROOT, maxBuffer: 1e9 });
    execSync('tar -x', { cwd, input });
    execSync('npm run build', { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return `${cwd}/dist`;
}
