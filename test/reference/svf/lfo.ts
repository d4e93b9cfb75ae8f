/** The LFO's shapes as the manual gives them. */

/** The time that a jump takes. */
export const edgeSeconds = (depthOctaves: number, q: number) => 0.005 + 0.0009 * depthOctaves * q;

const fraction = (turns: number) => turns - Math.floor(turns);

/** Each shape with true jumps, and the places and heights of those. */
const SHAPES: Record<string, { at: (turns: number) => number; jumps: number[][] }> = {
  Sine: { at: (turns) => Math.sin(2 * Math.PI * turns), jumps: [] },
  Triangle: {
    at: (turns) => (2 / Math.PI) * Math.asin(Math.sin(2 * Math.PI * turns)),
    jumps: [],
  },
  'Saw up': { at: (turns) => 2 * fraction(turns) - 1, jumps: [[0, -2]] },
  'Saw down': { at: (turns) => 1 - 2 * fraction(turns), jumps: [[0, 2]] },
  Square: {
    at: (turns) => (fraction(turns) < 0.5 ? 1 : -1),
    jumps: [
      [0, 2],
      [0.5, -2],
    ],
  },
};

export const REPEATING_SHAPES = Object.keys(SHAPES);

/** A shape with each jump replaced by half a cosine, `edgeTurns` long and at most half a cycle. */
export function lfoAt(name: string, turns: number, edgeTurns: number): number {
  const { at, jumps } = SHAPES[name];
  const width = Math.min(edgeTurns, 0.5);
  const phase = fraction(turns);
  let value = at(phase);
  for (const [place, height] of jumps) {
    const since = phase - place - Math.round(phase - place);
    if (Math.abs(since) >= width / 2) continue;
    const eased = (1 - Math.cos(Math.PI * (since / width + 0.5))) / 2;
    value += height * (eased - (since >= 0 ? 1 : 0));
  }
  return value;
}
