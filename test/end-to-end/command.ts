import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { afterEach, beforeEach } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';

/** Starts a command that serves something, and waits until it has printed its addresses. */
export function startCommand(command: string, args: string[], cwd?: string) {
  // It gets its own process group, since npx does not pass a signal on.
  const child = spawn(command, args, { cwd, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  return new Promise<{ origin: string; output: string; stop(): void }>((resolve, reject) => {
    let output = '';
    child.on('exit', (code) => reject(new Error(`${command} ended with ${code}: ${output}`)));
    child.stdout.on('data', (text) => {
      output += text;
      if (!output.includes('Ctrl+C')) return;
      resolve({
        origin: /http:\/\/[\d.]+:\d+/.exec(output)![0],
        output,
        stop: () => process.kill(-child.pid!),
      });
    });
  });
}

export const CLI = inProject('dist/cli.js');

const argsOf = (line: string) => [
  CLI,
  ...line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', '')),
];

/** Call it in a suite. Each test gets an empty folder to run the command in. */
export function useFolder() {
  let cwd = '';
  beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), 'outboard-command-'))));
  afterEach(() => rmSync(cwd, { recursive: true, force: true }));
  return {
    path: (name = '') => join(cwd, name),
    write(name: string, content: Uint8Array | string) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    },
    read: (name: string) => readFileSync(join(cwd, name)),
    list: (name = '') => readdirSync(join(cwd, name)).sort(),
    listTree: (name: string) =>
      readdirSync(join(cwd, name), { recursive: true, encoding: 'utf8' })
        .map((path) => path.replaceAll(sep, '/'))
        .sort(),
    /** Takes the words after `outboard-wam`, with double quotes around any that hold spaces. */
    run: (line: string) => spawnSync(process.execPath, argsOf(line), { cwd, encoding: 'utf8' }),
    /** The same with bytes on standard input and output. Temporary files go to this folder. */
    pipe(line: string, input?: Uint8Array) {
      const env = { ...process.env, TMPDIR: cwd };
      const result = spawnSync(process.execPath, argsOf(line), { cwd, env, input });
      return { ...result, stderr: `${result.stderr}` };
    },
    start: (line: string) => spawn(process.execPath, argsOf(line), { cwd }),
  };
}
