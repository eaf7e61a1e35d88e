/** The legs of a set, in which bit k stands for leg k. */
export function legsOf(set: number): number[] {
  const legs: number[] = [];
  for (let leg = 0; set >> leg; leg++) if ((set >> leg) & 1) legs.push(leg);
  return legs;
}
