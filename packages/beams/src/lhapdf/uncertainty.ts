export interface Uncertainty {
  readonly up: number;
  readonly down: number;
}

type Rule = (central: number, members: readonly number[]) => Uncertainty;

const symmetric = (error: number): Uncertainty => ({ up: error, down: error });
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** Each pair of members moves one eigenvector in its two directions. */
function ofPairs(central: number, members: readonly number[]): Uncertainty {
  const pairs = Array.from({ length: members.length >> 1 }, (_, i) => members.slice(2 * i, 2 * i + 2));
  return {
    up: Math.hypot(...pairs.map((pair) => Math.max(central, ...pair) - central)),
    down: Math.hypot(...pairs.map((pair) => central - Math.min(central, ...pair))),
  };
}

/** Each rule, with the fewest members beside the central one that it needs. */
const RULES = new Map<string, readonly [Rule, number]>([
  ['hessian', [ofPairs, 2]],
  ['symmhessian', [(central, members) => symmetric(Math.hypot(...members.map((value) => value - central))), 1]],
  [
    'replicas',
    [
      (_, members) => {
        const average = mean(members);
        return symmetric(Math.hypot(...members.map((value) => value - average)) / Math.sqrt(members.length - 1));
      },
      2,
    ],
  ],
]);

/** How many standard deviations of a Gaussian hold this share of it. */
function deviationsFor(share: number): number {
  let z = 0;
  for (let step = 0; step < 50; step++) {
    // Newton's method on erf(z/√2) = 2φ(z) Σ z^(2n+1)/(2n+1)!!.
    let series = 0;
    for (let n = 0, term = z; n < 100; n++, term *= (z * z) / (2 * n + 1)) series += term;
    z += share * Math.sqrt(Math.PI / 2) * Math.exp((z * z) / 2) - series;
  }
  return z;
}

/**
 * One standard deviation from a value for each member, or nothing if the type is unknown or the members are too few.
 * In a type such as `replicas+as`, each "+" adds in quadrature the envelope of further members, which come last: two
 * for each parameter between "*", or one if its name starts with "#" (one-sided) or "$" (symmetric).
 * @param confidence The per cent that a Hessian set's eigenvectors stand for.
 */
export function uncertaintyRule(
  errorType: string,
  size: number,
  confidence?: number,
): ((values: readonly number[]) => Uncertainty) | undefined {
  const [type, ...additions] = errorType.toLowerCase().split('+');
  const envelopes = additions.map((addition) =>
    addition.split('*').flatMap((name) => (/^[#$]/.test(name) ? [name[0] === '$'] : [false, false])),
  );
  const core = size - 1 - envelopes.flat().length;
  const [rule, fewest = 0] = RULES.get(type) ?? [];
  if (!rule || core < fewest) return undefined;
  const isScaled = type !== 'replicas' && confidence !== undefined && confidence > 0 && confidence < 100;
  const deviations = isScaled ? deviationsFor(confidence / 100) : 1;
  return ([first, ...rest]) => {
    const members = rest.splice(0, core);
    const central = type === 'replicas' ? mean(members) : first;
    const parts = envelopes.map((areSymmetric) => {
      const shifts = rest
        .splice(0, areSymmetric.length)
        .flatMap((value, i) => (areSymmetric[i] ? [value - central, central - value] : [value - central]));
      return { up: Math.max(0, ...shifts), down: -Math.min(0, ...shifts) };
    });
    parts.push(rule(central, members));
    const total = (side: keyof Uncertainty): number => Math.hypot(...parts.map((part) => part[side])) / deviations;
    return { up: total('up'), down: total('down') };
  };
}
