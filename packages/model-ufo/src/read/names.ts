// What the field calls the particles that have a standard PDG code, whatever a model calls them.

/** MadGraph5's name, its antiparticle's, and TeX without the charge. */
type Standard = readonly [name: string, anti?: string, symbol?: string];

const QUARKS = ['d', 'u', 's', 'c', 'b', 't'];
const LEPTONS = [
  ['e', 'e', 'e'],
  ['mu', 'm', '\\mu'],
  ['ta', 't', '\\tau'],
];
const SUPERPARTNER = 1_000_000;

const barred = (name: string, symbol?: string): Standard => [name, `${name}~`, symbol];
const charged = (name: string, sign: '+' | '-', symbol?: string): Standard => [
  name + sign,
  name + (sign === '+' ? '-' : '+'),
  symbol,
];

const STANDARD = new Map<number, Standard>([
  ...QUARKS.map((name, k) => [k + 1, barred(name, name)] as const),
  ...LEPTONS.flatMap(([name, letter, symbol], k) => [
    [11 + 2 * k, charged(name, '-', symbol)] as const,
    [12 + 2 * k, barred(`v${letter}`, `\\nu_${symbol}`)] as const,
    [SUPERPARTNER + 12 + 2 * k, barred(`sv${letter}`)] as const,
  ]),
  [21, ['g', undefined, 'g']],
  [22, ['a', undefined, '\\gamma']],
  [23, ['z', undefined, 'Z']],
  [24, charged('w', '+', 'W')],
  [25, ['h']],
  [35, ['h2']],
  [36, ['h3']],
  [37, charged('h', '+')],
  ...[1, 2].flatMap((state) => {
    const suffix = (isMixed: boolean): string => (isMixed ? `${state}` : 'lr'[state - 1]);
    return [
      ...QUARKS.map((name, k) => [state * SUPERPARTNER + k + 1, barred(name + suffix(k > 3))] as const),
      ...LEPTONS.map(([name], k) => [state * SUPERPARTNER + 11 + 2 * k, charged(name + suffix(k > 1), '-')] as const),
    ];
  }),
  [SUPERPARTNER + 21, ['go']],
  ...[22, 23, 25, 35].map((code, k) => [SUPERPARTNER + code, [`n${k + 1}`] as Standard] as const),
  ...[24, 37].map((code, k) => [SUPERPARTNER + code, charged(`x${k + 1}`, '+')] as const),
]);

export const standardName = (pdg: number): string | undefined => STANDARD.get(Math.abs(pdg))?.[pdg > 0 ? 0 : 1];

const withAntiparticles = (...codes: number[]): number[] => [...codes, ...codes.map((code) => -code)];
const PARTONS = [21, ...withAntiparticles(2, 4, 1, 3)];

export const LABELS: Readonly<Record<string, readonly number[]>> = {
  p: PARTONS,
  j: PARTONS,
  'l+': [-11, -13],
  'l-': [11, 13],
  vl: [12, 14, 16],
  'vl~': [-12, -14, -16],
};

/** The Standard Model's, which a shower knows. */
export const isObserved = (pdg: number): boolean => pdg <= 25 && STANDARD.has(pdg);

export const isNeutrino = (pdg: number): boolean => LABELS.vl.includes(pdg);

interface Naming {
  readonly pdg: number;
  readonly name: string;
  readonly charge: number;
  /** The model's `texname`, and that of the antiparticle. */
  readonly tex?: string;
  readonly antiTex?: string;
}

/** Most models repeat the name as `texname`, and many give a particle and its antiparticle the same. */
export function symbolOf({ pdg, name, charge, tex, antiTex }: Naming): string {
  const standard = STANDARD.get(Math.abs(pdg))?.[2];
  if (standard && Math.abs(charge) === 1) return `${standard}^${charge > 0 ? '+' : '-'}`;
  if (standard) return pdg > 0 ? standard : `\\bar ${standard}`;
  if (tex && tex !== name && tex !== antiTex && /[\\^_']/.test(tex)) return tex;
  const [, stem, digits, sign, bar] = /^([^]+?)(\d*)([+-]*)(~?)$/.exec(name)!;
  const letters = stem.length === 1 ? stem : `\\mathrm{${stem.replaceAll('_', '\\_')}}`;
  return (bar ? `\\overline{${letters}}` : letters) + (digits && `_{${digits}}`) + (sign && `^{${sign}}`);
}
