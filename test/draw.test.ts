import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { example, grace, scratch } from './grace.js';

const PAPER = example('cards/chargino-photon.yaml');

function pageData(card: object) {
  const { answers } = grace(['draw', 'card.json', '--json'], scratch({ 'card.json': card }));
  const { document } = parseHTML(readFileSync(answers[0].file, 'utf8'));
  return JSON.parse(document.getElementById('data')!.textContent!);
}

const styles = (particles) => particles.map(({ name, style, arrow }) => `${name} ${style} ${arrow}`);

describe('grace draw', () => {
  it('takes the style and the arrow of a line from its particle', () => {
    const process = { initial: ['gluon', 'u-bar'], final: ['gluino', -1000002, 'photon'] };
    const { catalogue } = pageData({ process, sqrtS: 5000 });
    expect([...catalogue.initial, ...catalogue.final].map(({ style, arrow }) => [style, arrow])).toEqual([
      ['curly', 0],
      ['solid', -1],
      ['solid', 0],
      ['dashed', -1],
      ['wavy', 0],
    ]);
    expect(styles(catalogue.particles)).toContain('u solid 1');
  });

  it('lets the arrows of an electron line run from the electron to the positron', () => {
    const { gauges } = pageData({ model: 'sm', process: { initial: ['e-', 'e+'], final: ['photon', 'photon'] } });
    expect(gauges.unitary.graphs).toHaveLength(2);
    for (const { external, lines } of gauges.unitary.graphs) expect(lines[0].slice(0, 2)).toEqual(external.slice(0, 2));
  });

  it('gives the Z the share of a resonance on its peak, and the photon the rest', () => {
    const [mass, width, mw] = [91, 2.5, 80];
    const { catalogue, gauges } = pageData({
      model: 'sm',
      parameters: { amz: mass, amw: mw, 'amlp(1)': 0, 'amlp(2)': 0 },
      widths: { Z: width },
      process: { initial: ['e-', 'e+'], final: ['mu-', 'mu+'], helicities: { 1: [1], 3: [1] } },
      sqrtS: mass,
    });
    // Between right-handed leptons the two graphs differ by the factor tan²θW s/(s − M² + iMΓ) at every angle.
    const ratio = ((((mass / mw) ** 2 - 1) * mass) / width) ** 2;
    const shares = gauges.unitary.graphs.map(({ lines, share }) => [catalogue.particles[lines[0][2]].name, share]);
    expect(Object.fromEntries(shares)).toEqual({
      Z: expect.closeTo(ratio / (1 + ratio), 5),
      photon: expect.closeTo(1 / (1 + ratio), 5),
    });
  });

  it('gives a narrow resonance that generic points would miss its part of the rate', () => {
    const card = { model: 'sm', process: 'e- e+ > Z b b~ / a', sqrtS: 250, parameters: { me: 0 } };
    const [{ file }] = grace(['draw', 'card.json', '--json'], scratch({ 'card.json': card })).answers;
    const { gauges, catalogue } = JSON.parse(/id="data"[^>]*>(.*?)<\/script>/s.exec(readFileSync(file, 'utf8'))![1]);
    const viaHiggs = gauges.unitary.graphs.filter(({ lines }) =>
      lines.some((line) => catalogue.particles[line[2]].name === 'Higgs'),
    );
    // σ(Zh) B(h → bb̄) is about 0.2 pb, and σ(ZZ) 2 B(Z → bb̄) about 0.33 pb.
    expect(viaHiggs.reduce((sum, { share }) => sum + share, 0)).toSatisfy((share) => share > 0.3 && share < 0.5);
  });

  it('draws a process below threshold, and says why it has no shares', () => {
    const { gauges } = pageData({ model: 'sm', process: { initial: ['e-', 'e+'], final: ['W+', 'W-'] }, sqrtS: 100 });
    expect(gauges.unitary.graphs[0]).not.toHaveProperty('share');
    expect(gauges.unitary.aboutShares).toContain('below threshold');
  });

  it("exports the card's selection under the numbers that it has among all graphs", () => {
    const card = `${readFileSync(PAPER, 'utf8')}graphs: { only: [17, 3] }\n`;
    const words = ['draw', 'card.yaml', '--export', 'svg', '--labels', 'graph', '--json'];
    const [{ files }] = grace(words, scratch({ 'card.yaml': card })).answers;
    const { document } = parseHTML(readFileSync(files[0], 'utf8'));
    expect([...document.querySelectorAll('text')].map(({ textContent }) => textContent)).toEqual(['3', '17']);
  });

  it('moves all pages of an earlier export aside, and says so', () => {
    const words = (rows: string) => ['draw', PAPER, '--export', 'eps', '--out', 'o', '--columns', '4', '--rows', rows];
    const { folder } = grace(words('2'));
    const { stdout, stderr } = grace(words('6'), folder);
    expect(readdirSync(join(folder, 'o'))).toEqual(['earlier', 'graphs-1.eps']);
    expect(readdirSync(join(folder, 'o/earlier/1'))).toEqual(['graphs-1.eps', 'graphs-2.eps', 'graphs-3.eps']);
    expect(stdout + stderr).toContain('moved to');
  });

  it.each([
    [['--export', 'svg', '--labels', 'vertx'], 'Did you mean "vertex"?'],
    [['--export', 'svg', '--columns', '0'], 'from 1 to 50'],
    [['--rows', '2'], 'goes with --export'],
    [['--process', 'g g > g g g g g g g'], 'at most 50000 can be drawn'],
  ])('refuses %j', (flags, message) => {
    const folder = scratch({ 'card.yaml': 'model: sm\nprocess: { initial: [e-, e+], final: [mu-, mu+] }' });
    const { status, stderr } = grace(['draw', 'card.yaml', ...flags], folder);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(readdirSync(folder)).toEqual(['card.yaml']);
  });
});
