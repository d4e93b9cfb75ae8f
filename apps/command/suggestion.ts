import { distance } from 'fastest-levenshtein';

/** A name is close if no more than this share of its letters, or of the typed ones, must change. */
const MAX_CHANGED_SHARE = 0.4;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The edit distance, in which swapping two neighbouring letters counts as one change. */
function changesBetween(typed: string, name: string): number {
  const swapped = (i: number): string =>
    typed.slice(0, i) + typed.charAt(i + 1) + typed[i] + typed.slice(i + 2);
  const isSwap = typed.length === name.length && [...name].some((_, i) => swapped(i) === name);
  return Math.min(distance(typed, name), isSwap ? 1 : Infinity);
}

/**
 * " Did you mean “plate”?", to append to an error, or nothing if no name is close. A name that
 * contains the typed text ranks before one that is only spelled alike.
 */
export function suggestion(typed: string, names: readonly string[]): string {
  const wanted = lettersOf(typed);
  const ranked = names.map((name) => {
    const letters = lettersOf(name);
    const share = changesBetween(wanted, letters) / Math.max(wanted.length, letters.length);
    return { name, share: wanted.length > 2 && letters.includes(wanted) ? share / 10 : share };
  });
  const [best] = ranked.toSorted((a, b) => a.share - b.share);
  return best?.share <= MAX_CHANGED_SHARE ? ` Did you mean “${best.name}”?` : '';
}
