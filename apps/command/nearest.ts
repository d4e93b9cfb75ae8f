import { distance } from 'fastest-levenshtein';

/** Advice for a mistyped name. One that holds what was typed beats one that is merely spelled alike. */
export function nearest(typed: string, names: readonly string[]): string {
  const wanted = typed.toLowerCase();
  const farness = (name: string): number =>
    distance(wanted, name) / (wanted.length > 2 && name.includes(wanted) ? 10 : 1);
  const [best] = names.toSorted((a, b) => farness(a.toLowerCase()) - farness(b.toLowerCase()));
  return `Did you mean “${best}”?`;
}
