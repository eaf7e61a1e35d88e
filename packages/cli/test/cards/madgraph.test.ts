import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { InputError, integrate } from '@grace-susy/core';
import { buildModel, prepareAll } from '@grace-susy/core/host';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { example, grace, scratch } from '../../../../test/grace.js';
import { readDrafts } from '../../src/cards/read-drafts.js';
import { resolveCard } from '../../src/cards/resolve-card.js';
import { loadRegistry } from '../../src/plugins/load-registry.js';
import { savedForms } from './read.js';

const registry = await loadRegistry();
const FOLDER = scratch();

async function cardsAt(path, options?) {
  return (await readDrafts(path, options)).map((draft) => ({ ...draft, card: resolveCard(draft, [], registry) }));
}

function script(text, options?) {
  const file = join(FOLDER, 'run.mg5');
  rmSync(file, { force: true });
  writeFileSync(file, text);
  return cardsAt(file, options);
}

const cardOf = async (text, options?) => (await script(text, options))[0].card;
const cutsOf = ({ cuts = [] }) =>
  cuts.map(({ on, each, pairs, all, min = '', max = '' }) => `${min}<${on}(${each ?? pairs ?? all})<${max}`);

const { cases } = JSON.parse(readFileSync(new URL('madgraph-counts.json', import.meta.url), 'utf8'));

test.each(cases)("has MadGraph5's subprocesses and graphs for $text", async ({ text, subprocesses, count }) => {
  const setups = prepareAll(await cardOf(text), registry);
  const sum = (of) => setups.reduce((total, setup) => total + setup.subprocesses.length * of(setup), 0);
  expect([sum(() => 1), sum(({ graphs }) => graphs.count)]).toEqual([subprocesses, count]);
});

test("gives MadGraph5 3.5.7's cross section for polarised beams and bosons", async () => {
  const card = await cardOf('generate e+ e- > w+{0} w-{T}\nlaunch\nset polbeam1 30\nset polbeam2 -80\nset ebeam 250');
  expect((await integrate(card, registry)).estimate.value / 0.3073).toBeCloseTo(1, 2);
});

test('the defaults follow the process', async () => {
  const card = await cardOf('generate p p > l+ l-\nadd process p p > l+ l- j');
  expect(card).toMatchObject({
    sqrtS: 13000,
    scale: 'clustered',
    merging: { scheme: 'mlm', scale: 30 },
    runningCoupling: 'model',
  });
  expect(cutsOf(card).sort()).toEqual([
    '0.4<deltaRy(leptons,leptons)<',
    '10<pt(leptons)<',
    '30<pt(jets)<',
    '<absRapidity(jets)<5',
    '<absRapidity(leptons)<2.5',
  ]);
  expect(buildModel(card, registry).parameters).toMatchObject({ wMass: expect.closeTo(80.419002, 6), alphaS: 0.13 });
  expect(await cardOf('generate e- p > e- j')).toMatchObject({
    beams: [{ energy: 1000 }, { particle: 'p', energy: 6500 }],
  });
  expect((await cardOf('generate t > b l+ vl')).cuts).toBeUndefined();
});

test('the keys that steer the clustering are honoured', async () => {
  const clusteringOf = async (text) => {
    const { clustering, labels } = await cardOf(text);
    const heaviest = (label) => label && Math.max(...labels[label].filter((pdg) => pdg < 21));
    return (
      clustering && {
        ...clustering,
        partons: heaviest(clustering.partons),
        reweighted: heaviest(clustering.reweighted),
      }
    );
  };
  const mlm = 'generate u d~ > w+ b b~\nlaunch\nset ickkw 1\nset xqcut 20\n';
  expect(await clusteringOf(mlm)).toEqual({ partons: 4 });
  expect(await clusteringOf(`${mlm}set asrwgtflavor 5\nset chcluster T\nset sde_strategy 2`)).toEqual({
    partons: 4,
    reweighted: 5,
    odds: 'propagators',
    followsGraph: true,
  });
  expect(await clusteringOf('generate u b > t d QCD=0')).toEqual({ partons: 5, odds: 'propagators' });
  expect(await clusteringOf('generate u b > t d\nlaunch\nset dynamical_scale_choice 3')).toBeUndefined();
});

test('each launch is a card, and keeps what was set before', async () => {
  const runs = await script(
    'generate p p > t t~\noutput\nlaunch\nset mt 170\nset lhc 14\ndone\nlaunch\nset decay 6 auto\nset nevents 2k',
  );
  expect(runs.map(({ card }) => [card.parameters.topMass, card.sqrtS, card.widths[6], card.events.count])).toEqual([
    [170, 14000, undefined, 10000],
    [170, 14000, 'auto', 2000],
  ]);
});

test('a scan is a card for each point, or the scan of one card', async () => {
  const text = 'import model MSSM_SLHA2\ngenerate p p > go go\nlaunch\nset mgo scan:[500*k for k in range(2, 4)]\n';
  const masses = (await script(text)).map(({ card }) => buildModel(card, registry).particle('go').mass.hi);
  expect(masses).toEqual([1000, 1500]);
  expect((await cardOf(text, { keepsScans: true })).scan).toEqual([{ over: 'MASS 1000021', values: [1000, 1500] }]);
  const tied = await script(
    'generate p p > t t~\nlaunch\nset mt scan1:[1,2]\nset ymt scan1:[3,4]\nset ebeam scan:[5,6]',
  );
  expect(tied.map(({ card }) => `${card.parameters.topMass}${card.parameters.topYukawaMass} ${card.sqrtS}`)).toEqual([
    '13 10',
    '13 12',
    '24 10',
    '24 12',
  ]);
});

const PROC = 'import model sm-no_b_mass\ndefine w = w+ w-\ngenerate p p > t t~ w \\\n  j # one jet\noutput ttw\n';
const RUN =
  "# A run\n 6800 = ebeam1 ! GeV\n 6.8d3 = ebeam2\n 'lhapdf' = pdlabel\n 315000 = lhaid\n .true. = fixed_ren_scale\n 1d5 = ejmax\n 1 = ptonium\n {6: 50} = pt_min_pdg\n";
const PARAM = 'Block mass\n 6 1.725e+02 # MT\n 24 80.4 # dependent\nDECAY 6 Auto\n';

describe('a folder', () => {
  const files = { 'a_proc_card.dat': PROC, 'a_run_card.dat': RUN, 'a_param_card.dat': PARAM };
  const cardIn = async (more, path = '', options?) =>
    (await cardsAt(join(scratch({ ...files, ...more }), path), options))[0].card;

  test('gives the run of its cards, as each of them and their banner do', async () => {
    const card = await cardIn({});
    expect(card).toMatchObject({
      sqrtS: 13600,
      beams: [{ pdf: 315000 }],
      parameters: { topMass: 172.5 },
      widths: { 6: 'auto' },
    });
    expect(cutsOf(card)).toEqual(['20<pt(jets)<', '<absRapidity(jets)<5', '50<pt(pdg6)<']);
    const banner = `<LesHouchesEvents version="3.0">\n<header>\n<MG5ProcCard>\n<![CDATA[\n${PROC}]]>\n</MG5ProcCard>\n<MGRunCard>\n${RUN}</MGRunCard>\n<slha>\n${PARAM}</slha>\n</header>\n<init>`;
    for (const path of ['a_proc_card.dat', 'a_run_card.dat', 'events.lhe.gz']) {
      expect(await cardIn({ 'events.lhe.gz': gzipSync(banner) }, path)).toEqual(card);
    }
  });

  test('gives the same card however its files are saved', async () => {
    const card = await cardIn({});
    const forms = Object.entries(files).map(([name, text]) => savedForms(text, '#').map(([, saved]) => [name, saved]));
    for (const k of forms[0].keys())
      expect(await cardIn(Object.fromEntries(forms.map((each) => each[k])))).toEqual(card);
  });

  test('has its changes, its points and its decays', async () => {
    const card = await cardIn(
      {
        'a_customizecards.dat': 'set param_card mass 25 <mass>\nset run_card ptj 40',
        'a_reweight_card.dat':
          'change rwgt_dir rwgt\nlaunch --rwgt_name=weak\n set yukawa 6 100\nlaunch\n set MH scan:[1,2]',
        'a_madspin_card.dat': 'set BW_cut 15\ndecay t > w+ b, w+ > l+ vl\ndecay z > j j\nlaunch',
      },
      '',
      { fillings: [['<mass>', '130']] },
    );
    expect(card).toMatchObject({
      parameters: { higgsMass: 130 },
      resonances: 'on-shell',
      process: { decays: [{ initial: ['t'] }] },
    });
    expect(card.cuts[0]).toMatchObject({ min: 40, decayProducts: false });
    expect(card.variations.points).toEqual([
      { name: 'weak', parameters: { topYukawaMass: 100 } },
      { name: 'rwgt_2', parameters: { higgsMass: 1 } },
      { name: 'rwgt_3', parameters: { higgsMass: 2 } },
    ]);
  });

  test('has points whose widths are computed where those of the run are given, and the other way round', async () => {
    const card = await cardIn({ 'a_reweight_card.dat': 'launch\nset wt 2\nset wz Auto\nlaunch\nset wt Auto\n' });
    const widthsAt = ({ points }) => points.map(({ widths }) => widths);
    expect(widthsAt(card.variations)).toEqual([{ 6: 2, 23: 'auto' }, undefined]);
  });

  test('with a placeholder has graphs, and is converted once a flag fills it', async () => {
    const folder = scratch({ ...files, 'a_run_card.dat': RUN.replace('315000', '$DEFAULT_PDF_SETS') });
    const [{ lack }] = await cardsAt(folder);
    expect(lack.message).toMatch(/a_run_card.dat:5: lhaid is the placeholder \$DEFAULT_PDF_SETS. .*--pdf/);
    writeFileSync(join(folder, 'card.yaml'), grace(['convert', '.', '--pdf', '315000'], folder).stdout);
    expect((await cardsAt(join(folder, 'card.yaml')))[0].card).toEqual(await cardIn({}));
  });

  test('that is damaged gives a card or a message', async () => {
    const paste = fc.constantFrom(
      '',
      ...'=#!;,(){}[]\\$/|@:\n '.split(''),
      'scan:',
      'launch\n',
      '__proto__',
      'constructor ',
      '1e999',
      '-1',
    );
    const edit = fc.record({ name: fc.constantFrom(...Object.keys(files)), at: fc.nat(999), cut: fc.nat(9), paste });
    const folder = scratch();
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const texts = { ...files };
      for (const { name, at, cut, paste: text } of edits) {
        const from = at % texts[name].length;
        texts[name] = texts[name].slice(0, from) + text + texts[name].slice(from + cut);
      }
      for (const [name, text] of Object.entries(texts)) {
        rmSync(join(folder, name), { force: true });
        writeFileSync(join(folder, name), text);
      }
      await cardsAt(folder).catch((error) => expect(error).toBeInstanceOf(InputError));
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.GRACE_FUZZ ?? 150) });
  });
});

const TOPS = 'generate p p > t t~\nlaunch\n';

test.each([
  ['\ngenerate p p > t t~, (t > b w+', /run.mg5:2:31: A "\)" is missing/],
  ['define x = a\n  generate p p > \\\n t tt~', /run.mg5:3:4: The model has no particle "tt~".*Did you mean/],
  ['generate p p > t t~ [QCD]', /run.mg5:1:21: .*NLO.*--leading-order/],
  ['generate g g > h [noborn=QCD]', /loop-induced/],
  ['generate p p > z{T} z', /ambiguous/],
  [`${TOPS}!touch made`, /run.mg5:3: .*no shell command and no Python/],
  [`${TOPS}set mt scan:[__import__('os').getpid()]`, /No other Python is run/],
  [`${TOPS}set ptjj 30`, /"ptjj" is no parameter of the model, and no key of the run card. Did you mean "ptj"/],
  [`${TOPS}set mt 172,5`, /ambiguous/],
  [`${TOPS}set mt %MASS%`, /run.mg5:3:8: .*--fill '%MASS%=VALUE'/],
  [`${TOPS}set lpp1 2`, /run.mg5:3: lpp1 = 2 is refused/],
  [`${TOPS}set nb_proton1 82`, /a beam of ions/],
  [`${TOPS}set dynamical_scale_choice 10`, /function in Fortran/],
  ['import model heft\ngenerate g g > h', /UFO model "heft" is not in .*--models/],
])('refuses %j', (text, message) => expect(script(text)).rejects.toThrow(message));

test('an NLO process runs at leading order when that is asked for', async () => {
  expect(await cardOf('import model loop_sm\ngenerate p p > t t~ [QCD]', { leadingOrder: true })).toEqual(
    await cardOf('generate p p > t t~'),
  );
});

test('a restriction that the model lacks is sought beside the card', async () => {
  const folder = scratch({
    'a.mg5': 'import model dark-photon-mine\ngenerate e+ e- > e+ e-\n',
    'restrict_mine.dat': readFileSync(example('ufo/dark-photon/restrict_massless.dat')),
  });
  const [{ card }] = await cardsAt(join(folder, 'a.mg5'), { modelFolders: [example('ufo')] });
  expect(card.restriction).toBe(join(folder, 'restrict_mine.dat'));
});

test('a value that a restriction has fixed gets a warning', async () => {
  const [{ card, remarks }] = await script(`import model sm-no_b_mass\n${TOPS}set mb 4.7`);
  expect(card.parameters.bottomMass).toBe(0);
  expect(remarks).toContainEqual({
    level: 'warning',
    text: expect.stringMatching(/:4: MASS 5 is 0 by the model's restriction/),
  });
});

test('the numbered sfermions are those of MSSM_SLHA2, and not ours of the same names', async () => {
  const card = await cardOf('import model MSSM_SLHA2 --modelname\ngenerate e+ e- > su1 su4~ sl3- sl3+');
  expect(card.process.final).toEqual([1000002, -2000002, 1000015, -1000015]);
});
