import { distance } from 'fastest-levenshtein';

const sorted = (word: string): string => [...word].sort().join('');

/**
 * A sentence, with a leading space, that names the valid word nearest to a mistyped one.
 * @param mostWrong The share of the letters that may differ, beyond which there is no sentence.
 */
export function didYouMean(word: string, valid: Iterable<string>, mostWrong = Infinity): string {
  const typed = word.slice(0, 100).toLowerCase();
  let nearest: { word: string; distance: number } | undefined;
  for (const candidate of valid) {
    // Comparing the letters in sorted order too makes two swapped letters a small mistake.
    const edits =
      distance(typed, candidate.toLowerCase()) + distance(sorted(typed), sorted(candidate.toLowerCase())) / 2;
    if (!nearest || edits < nearest.distance) nearest = { word: candidate, distance: edits };
  }
  if (!nearest || nearest.distance > mostWrong * Math.max(typed.length, nearest.word.length)) return '';
  return ` Did you mean "${nearest.word}"?`;
}
