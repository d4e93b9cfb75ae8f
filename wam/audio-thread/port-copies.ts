/** Copies between a render quantum of any size and the kernel's ports, without allocating. */

/** The browser has mixed the input down to at most two channels. */
export function copyToPort(
  port: Float32Array,
  channel: Float32Array | undefined,
  start: number,
  frames: number,
): void {
  if (channel === undefined) port.fill(0);
  else if (channel.length <= port.length) port.set(channel);
  else for (let i = 0; i < frames; i++) port[i] = channel[start + i];
}

export function copyFromPort(
  port: Float32Array,
  channel: Float32Array,
  start: number,
  frames: number,
): void {
  if (frames === port.length) channel.set(port, start);
  else for (let i = 0; i < frames; i++) channel[start + i] = port[i];
}
