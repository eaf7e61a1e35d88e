import { quadComplex } from '@grace-susy/core';
import { formFactorText } from '@grace-susy/core/host';
import type { ColourFactor, FormFactor, LorentzFactor, QuadComplex, VectorSlot, Vertex } from '@grace-susy/core';

export const RULE_LEGEND =
  'Rules without their factor i. Legs count from 1 and come in, with momentum p, polarisation ε and spinor w.';

export const rounded = (value: number): string => String(Number(value.toPrecision(7)));

function couplingText({ re, im }: QuadComplex): string {
  if (im.hi === 0) return rounded(re.hi);
  if (re.hi === 0) return `${rounded(im.hi)}i`;
  return `(${rounded(re.hi)}${im.hi > 0 ? '+' : ''}${rounded(im.hi)}i)`;
}

const slotText = ({ kind, index }: VectorSlot): string =>
  ({ polarisation: 'ε', momentum: 'p', dummy: 'μ' })[kind] + (index + 1);

function lorentzText(factor: LorentzFactor): string {
  const slots = factor.slots.map(slotText);
  if (factor.kind !== 'bilinear') return factor.kind === 'metric' ? `(${slots.join('·')})` : `eps(${slots})`;
  const matrices = [...slots.map((slot) => `γ·${slot}`), factor.chirality === 'left' ? 'PL' : 'PR'];
  return `[w̄${factor.bar + 1} ${matrices.join(' ')} w${factor.ket + 1}]`;
}

function colourText({ kind, indices }: ColourFactor): string {
  return `${kind}(${indices.map((index) => (index < 0 ? `c${-index}` : index + 1))})`;
}

function functionText(formFactor: FormFactor): string {
  return formFactorText(formFactor, (leaf) => {
    if (leaf.kind === 'number') return couplingText(quadComplex(leaf.value));
    return leaf.kind === 'dot' ? `(${leaf.legs.map((leg) => `p${leg + 1}`).join('·')})` : 'Γ';
  });
}

/** Such as `-0.4694 [w̄2 γ·ε1 PL w3] delta(2,3)`. */
export function ruleText({ terms }: Vertex): string {
  const texts = terms.map(({ coupling, lorentz, colour, formFactor }) =>
    [
      couplingText(coupling),
      ...lorentz.map(lorentzText),
      ...colour.map(colourText),
      ...(formFactor ? [functionText(formFactor)] : []),
    ].join(' '),
  );
  return texts.join(' + ').replaceAll('+ -', '- ');
}
