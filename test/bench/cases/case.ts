export interface BenchCase {
  name: string;
  id: string;
  values: Record<string, number>;
  peer?: { name: string; faust?: string; url?: string };
  /** The most that our node may cost, as a share of the peer's. */
  target?: number;
}

export const ZITA = {
  name: 'Faust re.zita_rev1_stereo',
  faust: 'process = re.zita_rev1_stereo(20, 200, 6000, 3, 2, 48000);',
};
