// Cross sections with a published set, against other programs. Pythia 8 brings the grid, and this test writes its .info.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { grace, ROOT, scratch } from '../grace.js';
import { hepTools } from './hep-tools.js';

const SET = 'NNPDF23_lo_as_0130_qed';
/** The set's own table of αs is this solution to 0.05 %. */
const INFO = `
AlphaS_Type: ode
AlphaS_OrderQCD: 1
AlphaS_MZ: 0.130003
NumFlavors: 6
MCharm: 1.41421
MBottom: 4.75
MTop: 175
`;
const REFERENCE = join(ROOT, 'test/reference');
const { setups, cases } = JSON.parse(readFileSync(join(REFERENCE, 'hadron-cross-sections.json'), 'utf8'));
const sets = scratch({
  [`${SET}/${SET}.info`]: INFO,
  [`${SET}/${SET}_0000.dat`]: readFileSync(join(hepTools(), 'share/Pythia8/pdfdata', `${SET}_0000.dat`)),
});

test.each(cases)('$card.process', ({ setup, card, expected }) => {
  const whole = { ...setups[setup], ...card };
  const folder = scratch({ 'card.json': { ...whole, slha: whole.slha && join(REFERENCE, 'values', whole.slha) } });
  const [answer] = grace(['integrate', 'card.json', '--json', '--threads', '1'], folder, {
    LHAPDF_DATA_PATH: sets,
  }).answers;
  expect(answer.failure).toBeUndefined();
  expect(answer.uncertainty).toBeLessThanOrEqual(1.5 * card.integration.accuracy * expected.value);
  const allowed = 4 * Math.hypot(answer.uncertainty, expected.uncertainty) + expected.slack * expected.value;
  expect(Math.abs(answer.value - expected.value), `${answer.value} is not ${expected.value}`).toBeLessThanOrEqual(
    allowed,
  );
});
