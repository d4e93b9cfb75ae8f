import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../lib/project.ts';

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** The bundles hold other people's packages, whose licences ask to travel with them. */
export function writeNotices(bundledFiles: readonly string[]): void {
  const folders = new Set(bundledFiles.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  // Its allocator and maths library are compiled into the WebAssembly module.
  folders.add(inProject('node_modules/assemblyscript'));
  const notices = [inProject(), ...[...folders].sort()].map(noticeOf);
  writeFileSync(inProject('dist/licenses.txt'), `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`);
}
