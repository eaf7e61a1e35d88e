// Our reader against LHAPDF itself, on sets that this test writes.
import { join } from 'node:path';
import { randomStream } from '@grace-susy/core';
import { expect, test } from 'vitest';
import { expectNear, protonWith, xf } from '../../packages/beams/test/beams.js';
import { FLAVOURS, memberText, SCALES, setFiles, shape, XS } from '../../packages/beams/test/written-files.js';
import { scratch } from '../grace.js';
import { runHepTool } from './hep-tools.js';

const SCRIPT = `
import json, lhapdf
lhapdf.setVerbosity(0)
asked = json.load(open("asked.json"))
answers = {}
for name in asked["sets"]:
    pdf, pdfs = lhapdf.mkPDF(name, 0), lhapdf.getPDFSet(name)
    answers[name] = {
        "xf": [pdf.xfxQ(*point) for point in asked["points"]],
        "alphaS": [pdf.alphasQ(scale) for scale in asked["scales"]],
    }
    if pdfs.size > 1:
        error = pdfs.uncertainty(asked["values"])
        answers[name]["error"] = [error.errplus, error.errminus]
print(json.dumps(answers))
`;

const VALUES = [10, 10.4, 9.9, 10.2, 10.3, 9.3, 10.8];
const running = {
  AlphaS_MassReference: 91.1876,
  AlphaS_Reference: 0.118,
  AlphaS_Type: 'ode',
  // LHAPDF solves for these scales alone, which is much quicker.
  AlphaS_Qs: '[1.5, 1.6, 2.7, 4.4, 4.5, 4.5, 4.7, 30, 91.1876, 100, 170, 173, 173, 180, 250, 300]',
  NumFlavors: 6,
};
const lambdas = { AlphaS_Type: 'analytic', AlphaS_Lambda3: 0.33, AlphaS_Lambda4: 0.29, AlphaS_Lambda5: 0.21 };
const withError = (info) => ({ members: VALUES.map(() => memberText()), info });

/** LHAPDF solves the equation of αs to some 10⁻⁴, and has the β function to nine digits. */
const SETS: Record<string, { members?: string[]; info?: object; alphaS?: number }> = {
  plain: {},
  positive: { info: { ForcePositive: 2 } },
  twoScales: { members: [memberText(shape, { scales: [[1.5, 4.5], SCALES[1]] })] },
  ...Object.fromEntries(
    [1, 2, 3, 4, 5].flatMap((loops) => [
      [`ode${loops}`, { info: { ...running, AlphaS_OrderQCD: loops }, alphaS: 5e-4 }],
      [`analytic${loops}`, { info: { ...lambdas, AlphaS_OrderQCD: loops }, alphaS: 1e-7 }],
    ]),
  ),
  fixedFlavours: { info: { ...running, AlphaS_OrderQCD: 2, FlavorScheme: 'fixed', NumFlavors: 4 }, alphaS: 5e-4 },
  replicas: withError({ ErrorType: 'replicas' }),
  symmetric: withError({ ErrorType: 'symmhessian' }),
  hessian: withError({ ErrorType: 'hessian', ErrorConfLevel: 90 }),
  withAlphaS: withError({ ErrorType: 'replicas+as' }),
};

const random = randomStream(1, 'lhapdf');
const between = (min, max) => min * (max / min) ** random();
const points = FLAVOURS.flatMap((pdg) => [
  ...Array.from({ length: 200 }, () => [pdg, between(1e-7, 1), between(0.5, 1e5)]),
  ...Array.from({ length: 50 }, () => [pdg, between(0.3, 1), between(1.5, 10)]),
  ...SCALES.flat().flatMap((scale) => [XS[0], 0.07, 0.8].map((x) => [pdg, x, scale])),
]);
const scales = [1.6, 2.7, 4.4, 4.7, 30, 91.1876, 170, 180, 250];

const folder = scratch({
  'asked.json': { sets: Object.keys(SETS), points, scales, values: VALUES },
  ...Object.assign({}, ...Object.entries(SETS).map(([name, { members, info }]) => setFiles(name, members, info))),
});
const answers = JSON.parse(runHepTool('python', ['-c', SCRIPT], folder, { LHAPDF_DATA_PATH: `${folder}:` }));

test.each(Object.entries(SETS))('the set "%s" is read as LHAPDF reads it', (name, { alphaS = 1e-12 }) => {
  const [beam, theirs] = [protonWith(join(folder, name)), answers[name]];
  points.forEach(([pdg, x, scale], k) => {
    const difference = Math.abs(xf(beam, pdg, x, scale) - theirs.xf[k]);
    expect(difference, `${points[k]}`).toBeLessThanOrEqual(1e-9 * Math.abs(theirs.xf[k]) + 1e-12);
  });
  scales.forEach((scale, k) => expectNear(beam.set!.alphaS!(scale), theirs.alphaS[k], alphaS));
  if (!theirs.error) return;
  const { up, down } = beam.set!.uncertainty!(VALUES[0], VALUES.slice(1))!;
  [up, down].forEach((error, k) => expectNear(error, theirs.error[k], 1e-5));
});
