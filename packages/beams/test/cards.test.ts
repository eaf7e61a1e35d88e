import { join } from 'node:path';
import { InputError } from '@grace-susy/core';
import { describe, expect, test } from 'vitest';
import { beamsOf, cardOf, definition, ELECTRON, folderWith, model, modelWith } from './beams.js';
import { spectrumText } from './written-files.js';

const PAIR = 'e- e+ > mu- mu+';
const saved = (text) => join(folderWith({ 'test.circe': text }), 'test.circe');
const spectrum = saved(spectrumText());

describe('the beams of a card', () => {
  test.each([
    ['p p~ > t t~', undefined, [2212, -2212]],
    ['p p > t t~', [{ particle: 'p' }, { particle: 'p~' }], [2212, -2212]],
    ['p p~ > t t~', { particle: 'p' }, [2212, 2212]],
    ['g g > t t~', { pdf: 'built-in' }, [2212, 2212]],
    ['e+ p > e+ u', undefined, [-11, 2212]],
    [PAIR, { isr: true }, [11, -11]],
  ])('%s with %j are %j', (line, beams, codes) => {
    expect(definition.serves(cardOf(line, beams))).toBe(true);
    expect(beamsOf(line, beams).beams.map(({ pdg }) => pdg)).toEqual(codes);
  });

  test('are left to the run where the card has neither beams nor a proton', () => {
    expect(definition.serves(cardOf(PAIR))).toBe(false);
  });

  test("are a plugin's particle, where it has the name p", () => {
    const own = { ...model, particle: (word) => model.particle(word === 'p' ? 'mu+' : word) };
    expect(definition.serves(cardOf('p e- > p e-'), own)).toBe(false);
    expect(definition.create(cardOf('p e- > p e-', { isr: true }), own).beams[0]).toMatchObject({
      pdg: -13,
      partons: [-13],
    });
  });

  test('make light fermions massless under a proton, but for a lepton that radiates', () => {
    const massless = (...card: [string, object?]) => definition.massless!(cardOf(...card));
    expect(massless('p p > t t~')).toEqual({ always: [1, 2, 3, 4, 11, 13], ifInitial: [5] });
    expect(massless('e- p > e- u', [{ isr: true }, {}]).always).toEqual([1, 2, 3, 4, 13]);
    expect(massless(PAIR, { isr: true }).always).toEqual([]);
  });

  test('have their own energies, or those of the centre-of-mass frame', () => {
    const energies = (beams, more?) => beamsOf(PAIR, beams, more).beams.map(({ energy }) => energy);
    expect(energies({}, { sqrtS: 250 })).toEqual([125, 125]);
    expect(energies([{ energy: 7 }, { energy: 4 }], { sqrtS: 10.58 })).toEqual([7, 4]);
    expect(energies([{ energy: 11 }, { energy: 'rest' }])).toEqual([11, ELECTRON]);
  });

  test.each([
    ['e- e+ > mu- mu+ a', { isr: true }, /count that radiation twice/],
    [PAIR, [{}, { energy: 'rest' }], /Beam 1 has no "energy", so it gets the 125 GeV.*collide at √s = 0.357/],
  ])('%s with %j is warned of', (line, beams, text) => {
    expect(beamsOf(line, beams, { sqrtS: 250 }).remarks).toEqual([
      { level: 'warning', text: expect.stringMatching(text) },
    ]);
  });
});

test('2 → 1 is warned of only where the width counts, and refused on the peak of radiation', () => {
  const alone = (final, beams, sqrtS) => beamsOf(`mu- mu+ > ${final}`, beams, { sqrtS }).remarks;
  const warning = [{ level: 'warning', text: expect.stringMatching(/given no width/) }];
  expect([alone('Z', { isr: true }, 250), alone('h', { spread: 0.002 }, 125)]).toEqual([[], []]);
  expect([alone('Z', { isr: true }, 93), alone('h', { spread: 4e-5 }, 125)]).toEqual([warning, warning]);
  expect(() => alone('Z', { isr: true }, model.particle('Z')!.mass.hi)).toThrow(/infinite at √s/);
});

describe('is refused:', () => {
  test.each([
    ['ve e- > ve e-', { isr: true }, /Beam 1 cannot have "isr": .* is neutral/],
    ['p p > t t~', { isr: true }, /"isr": that is for charged leptons, and p is a hadron/],
    ['W- W+ > t t~', { isr: true }, /"isr": that is for charged leptons/],
    ['a a > W+ W-', { laser: { x: 4.8 } }, /"laser": .* is neutral. The "particle" of the beam is the lepton/],
    ['a a > W+ W-', { particle: 'e-', laser: { x: 4.8 }, photons: { q2Max: 1 } }, /both "photons" and "laser"/],
    [PAIR, [{}, { isr: true, photons: { q2Max: 1 } }], /Beam 2 has both "isr" and "photons"/],
    [PAIR, { particle: 'e-', pdf: 'CT18LO' }, /cannot have a "pdf": that is for p and p~/],
    [PAIR, { spread: 0.5 }, /"spread" of 0.5, above the limit/],
    [PAIR, { particle: 'electrom' }, /neither p, p~ nor a particle of the model. Did you mean/],
    ['l- l+ > t t~', { isr: true }, /needs a "particle", since "l-"/],
    ['Z > e- e+', { isr: true }, /A decay has no beams/],
    [PAIR, { energy: 'rest' }, /Beam 2 is at rest, and so is beam 1/],
    [PAIR, [{ energy: 5 }, { energy: 'rest', spread: 0.01 }], /at rest, and cannot have "spread"/],
    ['e- a > e- a', [{ energy: 5 }, { energy: 'rest' }], /massless, and cannot be at rest/],
    ['mu- mu+ > e- e+', { energy: 0.05 }, /below its mass/],
    [PAIR, [{ energy: 7 }, { energy: 4 }], /sqrtS is 250 GeV, but the beams' energies give √s = 10.583/],
  ])('%s with %j', (line, beams, reason) => {
    const create = () => beamsOf(line, beams, { sqrtS: 250 });
    expect(create).toThrow(InputError);
    expect(create).toThrow(reason);
  });

  test('radiation from a massless lepton', () => {
    expect(() => definition.create(cardOf(PAIR, { isr: true }), modelWith({ 'amlp(1)': 0 }))).toThrow(
      /"isr": .* is massless/,
    );
  });

  test('a polarisation of partons or photons', () => {
    const process = { initial: ['a', 'p'], final: ['t', 't~'] };
    const polarised = (polarisation) => () =>
      definition.create(
        { process: { ...process, polarisation }, beams: [{ particle: 'e-', laser: { x: 4 } }, {}] },
        model,
      );
    expect(polarised({ 1: 0.8 })).toThrow(/Beam 1 .* photons from "laser" are unpolarised/);
    expect(polarised({ 2: 0.8 })).toThrow(/Beam 2 .* partons are unpolarised/);
  });

  test('a spectrum that one beam lacks', () => {
    expect(() => beamsOf(PAIR, [{}, { spectrum }], { sqrtS: 250 })).toThrow(
      /Beam 2 has a "spectrum" that beam 1 does not have/,
    );
  });

  const lines = spectrumText().split('\n');
  test.each([
    [/for another energy: √s = 240 GeV, not 250 GeV/, spectrumText({ sqrtS: 240 })],
    [/for other particles: it has \S+ \S+, but the beams are/, spectrumText({ particles: [22, 22] })],
    [/stored as a triangle/, spectrumText({ shape: 'T' })],
    [/power or resonance map/, spectrumText({ map: 1 })],
    [/a channel for each helicity/, spectrumText().replace(' 11 0 -11 0', ' 11 1 -11 1')],
    [/line 30: the file is truncated, and ends in place of weight 9 of 12/, lines.slice(0, 30).join('\n')],
    [/line 34: the file is truncated, and ends in place of the closing/, lines.slice(0, 34).join('\n')],
    [/line 34: .*"ECRIC2" stands in place of weight 12/, lines.toSpliced(25, 1).join('\n')],
    [/line 14: the edges in x1 must rise/, lines.with(13, '0.1 0 1 0 0 1 1').join('\n')],
    [/line 34: .*add up to 1.500/, lines.with(22, '0.51').join('\n')],
    [/line 1: this is no CIRCE2 spectrum/, 'x1,x2,weight\n'],
  ])('a spectrum with %s', (reason, text) => {
    expect(() => beamsOf(PAIR, { spectrum: saved(text) }, { sqrtS: 250 })).toThrow(reason);
  });
});

test('a helicity gets a warning on a parton, and none on a lepton', () => {
  const remarksWith = (helicities) =>
    definition
      .create({ process: { initial: ['e-', 'p'], final: ['e-', 'u'], helicities } }, model)
      .remarks.filter(({ level }) => level === 'warning');
  expect(remarksWith({ 1: [1] })).toEqual([]);
  expect(remarksWith({ 2: [1] })[0].text).toMatch(/Beam 2 supplies both helicities/);
});

test('a spectrum is scaled to any energy if the card names its own', () => {
  const at = (sqrtS, spectrumEnergy = 250) => beamsOf(PAIR, { spectrum, spectrumEnergy }, { sqrtS });
  expect(at(260).energies).toEqual([expect.closeTo(260 * Math.sqrt(0.5 * 0.6), 10), 260]);
  expect([260, 280].map((sqrtS) => at(sqrtS).remarks[0].level)).toEqual(['note', 'warning']);
  expect(() => at(250, 300)).toThrow(/for another energy: √s = 250 GeV, not 300 GeV/);
  expect(() => beamsOf(PAIR, { spectrumEnergy: 250 })).toThrow(/but no "spectrum"/);
});

test('of several energies in one spectrum, that of the card is taken, also from a file of Windows', () => {
  const text = [spectrumText({ sqrtS: 500, particles: [22, 22] }), spectrumText()].join('').replaceAll('\n', '\r\n');
  const { energies, remarks } = beamsOf(PAIR, { spectrum: saved(text) }, { sqrtS: 251 });
  expect(energies).toEqual([expect.closeTo(251 * Math.sqrt(0.5 * 0.6), 10), 251]);
  expect(remarks).toEqual([{ level: 'note', text: expect.stringMatching(/TEST at 250 GeV is scaled/) }]);
});
