import { execFileSync } from 'node:child_process';
import { folder } from '../../apps/command/static-server.ts';
import { inProject } from '../../scripts/lib/project.ts';

/** Installs the peers if need be, and serves them at /faust/ and /community/. */
export function peerFiles() {
  const cwd = inProject('test/bench');
  execFileSync(process.execPath, [inProject('scripts/install.mjs')], { cwd, stdio: 'inherit' });
  const community = `${cwd}/node_modules/wam-community/dist/plugins`;
  return [
    folder(`${cwd}/node_modules/@grame/faustwasm`, '/faust/'),
    folder(community, '/community/'),
    // The package lacks this submodule, which is another copy of the SDK.
    folder(`${community}/wimmics/utils/sdk`, '/community/wimmics/utils/sdk-parammgr/src/sdk/'),
  ];
}
