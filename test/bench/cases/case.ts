import type { NATIVE_PEERS } from '../native-peers.ts';

/** What one of our nodes is compared with. It has one of `faust`, `url`, `native` and `ours`. */
export interface Peer {
  name: string;
  /** A Faust program. */
  faust?: string;
  /** Another maker's WAM. */
  url?: string;
  /** The browser's own nodes. */
  native?: keyof typeof NATIVE_PEERS;
  /** Another of our effects, at its defaults. */
  ours?: string;
  /** The most that our node may cost, as a share of this peer's. Without one, the ratio is only reported. */
  target?: number;
}

export interface BenchCase {
  name: string;
  id: string;
  values: Record<string, number>;
  peers?: Peer[];
  /** Four parameters that a musician would automate. A case without them is not timed under automation. */
  lanes?: [string, string, string, string];
}

export const ZITA: Peer = {
  name: 'Faust re.zita_rev1_stereo',
  faust: 'process = re.zita_rev1_stereo(20, 200, 6000, 3, 2, 48000);',
};

export const CONVOLVER: Peer = { name: 'ConvolverNode, 2 s', native: 'convolver', target: 0.15 };
