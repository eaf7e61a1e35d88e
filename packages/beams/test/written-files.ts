// Sets of densities and spectra that tests write, from formulas.

export const XS = [1e-5, 1e-4, 5e-4, 3e-3, 0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1];
export const SCALES = [
  [1.5, 2, 3, 4.5],
  [4.5, 7, 20, 100, 1000, 10000],
];
export const FLAVOURS = [-2, -1, 21, 1, 2, 5];

/** Curved in x and Q, with a b that starts at 4.5 GeV and a ū that turns negative at large x. */
export function shape(pdg, x, scale) {
  const common = x ** (-0.1 - 0.02 * Math.log(scale)) * (1 - x) ** (4 + 0.1 * pdg);
  if (pdg === 5) return common * Math.max(0, Math.log(scale / 4.5));
  return common * (pdg === -2 ? 0.5 - x : 3 + pdg);
}

export function memberText(of = shape, { scales = SCALES, header = '' } = {}) {
  const blocks = scales.map((knots) => {
    const rows = XS.flatMap((x) =>
      knots.map((scale) => FLAVOURS.map((pdg) => of(pdg, x, scale).toExponential(15)).join(' ')),
    );
    return [XS.join(' '), knots.join(' '), FLAVOURS.join(' '), ...rows, '---\n'].join('\n');
  });
  return `PdfType: central\nFormat: lhagrid1\n${header}---\n${blocks.join('')}`;
}

const INFO = {
  SetDesc: '"For tests"',
  SetIndex: 990000,
  Format: 'lhagrid1',
  DataVersion: 1,
  Particle: 2212,
  Flavors: `[${FLAVOURS.join(', ')}]`,
  NumFlavors: 5,
  ErrorType: 'replicas',
  XMin: 1e-5,
  XMax: 1,
  QMin: 1.5,
  QMax: 10000,
  MZ: 91.1876,
  MUp: 0,
  MDown: 0,
  MStrange: 0,
  MCharm: 1.4,
  MBottom: 4.5,
  MTop: 173,
  AlphaS_MZ: 0.118,
  AlphaS_Type: 'ipol',
  AlphaS_Qs: '[1.5, 2, 3, 4.5, 4.5, 10,\n  91.1876, 1000, 10000]',
  AlphaS_Vals: '[0.35, 0.3, 0.25, 0.22, 0.221, 0.178,\n  0.118, 0.087, 0.07]',
};

/** The files of a set, by their paths. */
export function setFiles(name, members = [memberText()], info = {}) {
  const entries = Object.entries({ ...INFO, NumMembers: members.length, ...info }).filter(
    ([, value]) => value !== undefined,
  );
  return {
    [`${name}/${name}.info`]: entries.map(([key, value]) => `${key}: ${value}\n`).join(''),
    ...Object.fromEntries(members.map((text, k) => [`${name}/${name}_${`${k}`.padStart(4, '0')}.dat`, text])),
  };
}

/** As at a linear collider, the last bin of each beam is all but a δ function. The beams differ, and are correlated. */
export const EDGES = [
  [0.5, 0.8, 1 - 1e-10, 1],
  [0.6, 0.85, 0.95, 1 - 1e-10, 1],
];
/** x₁ runs fastest. They add up to 1.01. */
export const WEIGHTS = [0.02, 0.03, 0.05, 0.01, 0.09, 0.1, 0, 0.15, 0.06, 0.08, 0.12, 0.3];

export function spectrumText({ sqrtS = 250, particles = [11, -11], shape = 'F', map = 0 } = {}) {
  const fortran = (value) => ` ${value.toExponential(16).replace('e', 'D')}`;
  const axis = (k) => [
    `x${k}, map${k}, alpha${k}, xi${k}, eta${k}, a${k}, b${k}`,
    ...EDGES[k - 1].map((edge) => `${fortran(edge)} ${map} 1 0 0 1 1`),
  ];
  return [
    ...[
      '! For tests',
      'CIRCE2 FORMAT#1',
      'design, roots',
      ` 'TEST' ${sqrtS}`,
      '#channels, pol.support',
      " 1 'averaged'",
    ],
    ...[
      'pid1, pol1, pid2, pol2, lumi',
      ` ${particles[0]} 0 ${particles[1]} 0 100`,
      '#bins1, #bins2, triangle?',
      ` 3 4 ${shape}`,
    ],
    ...[...axis(1), ...axis(2), 'weights', ...WEIGHTS.map(fortran), 'ECRIC2\n'],
  ].join('\n');
}
