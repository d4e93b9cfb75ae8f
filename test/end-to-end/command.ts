import { spawn } from 'node:child_process';

/** Starts a command that serves something, and waits until it has said all it has to. */
export function startCommand(command: string, args: string[], cwd?: string) {
  // A group of its own, since npx does not pass a signal on.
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
