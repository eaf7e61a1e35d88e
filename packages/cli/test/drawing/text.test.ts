import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readPlain } from '../../src/pages/drawing/text/read-plain.js';
import { readTex } from '../../src/pages/drawing/text/read-tex.js';
import { typeset } from '../../src/pages/drawing/text/typeset.js';

const textOf = (atoms) =>
  typeset(atoms)
    .runs.map(({ text }) => text)
    .join('');

describe('symbols', () => {
  it('stacks the scripts of a chargino beside its letter, under one tilde', () => {
    for (const atoms of [readTex('\\tilde\\chi_1^+')!, readTex('\\widetilde{\\chi}^{+}_{1}')!, readPlain('χ̃₁⁺')]) {
      const { runs, accents } = typeset(atoms);
      const [letter, sub, sup] = runs;
      expect(runs.map(({ text }) => text)).toEqual(['χ', '1', '+']);
      expect(accents).toHaveLength(1);
      expect([letter.italic, sub.italic, Math.sign(sub.y), Math.sign(sup.y)]).toEqual([true, false, 1, -1]);
      expect(Math.min(sub.x, sup.x)).toBeGreaterThanOrEqual(letter.width);
      expect(sup.x).toBeLessThan(sub.x + sub.width);
    }
  });

  it.each([
    ['e^-', 'e−', 'e^{-}'],
    ["Z'", 'Z′', 'Z^{\\prime }'],
    ['\\bar\\nu_e', 'νe', '\\bar{\\nu }_{e}'],
    ['\\mathrm{N}_R', 'NR', '\\mathrm{{N}}_{R}'],
    ['a^1^2', 'a12', 'a^{12}'],
  ])('reads %s', (tex, text, forLatex) => {
    expect(textOf(readTex(tex)!)).toBe(text);
    expect(typeset(readTex(tex)!).tex).toBe(forLatex);
  });

  it.each(['\\input{x}', 'a$b', '{a', 'a}', 'a^', '\\tilde', '<b>', 'a%', 'a\\', '{'.repeat(9999)])(
    'does not take %.20s for TeX',
    (tex) => expect(readTex(tex)).toBeUndefined(),
  );

  it('gives LaTeX balanced braces and no active character, whatever the text', () => {
    const pieces = fc.constantFrom(...'\\{}$&#^_%~ a1χ\n"<', '\\tilde', '\\rm', '\\mathrm', '\\def', '\u0303', '₁');
    fc.assert(
      fc.property(fc.string({ unit: pieces, maxLength: 12 }), (text) => {
        const { tex, width } = typeset(readTex(text) ?? readPlain(text));
        let bare = tex.replace(/\\[{}$&#%_]/g, '');
        expect(bare).not.toMatch(/[$&#%~\n]|\\def/);
        while (/{[^{}]*}/.test(bare)) bare = bare.replace(/{[^{}]*}/g, '');
        expect(bare).not.toMatch(/[{}]/);
        expect(width).toBeGreaterThanOrEqual(0);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
