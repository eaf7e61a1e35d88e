import type { Model, Remark } from '../contracts/model.js';
import type { Particle } from '../contracts/particle.js';
import type { WidthChoice } from './card-widths.js';
import type { TimelikeLine } from './lines.js';
import { type DecayChannel, energyRelease, inOrder } from './rates/channel.js';
import type { JudgedDecays } from './rates/decay-calculator.js';
import { isOpen } from './rates/hadrons.js';
import { Splittings } from './rates/splittings.js';
import { BROAD, HADRONS, MASS_SHIFT } from './thresholds.js';

const rounded = (value: number): number => Number(value.toPrecision(6));
const figure = (value: number): number => Number(value.toPrecision(4));
const named = (products: readonly Particle[]): string =>
  inOrder(products)
    .map(({ name }) => name)
    .join(' ');

export function computedWidthWarnings(
  { name, mass }: Particle,
  { width, hadronicEnergy = Infinity, isAtDoubleThreshold, loop }: JudgedDecays,
): Remark[] {
  const texts: string[] = [];
  if (hadronicEnergy < HADRONS.continuum) {
    texts.push(
      `${name} has only ${hadronicEnergy.toPrecision(2)} GeV for hadrons. Its hadronic modes, such as a single pion, ` +
        'are beyond tree-level quarks, so its width can be wrong by a large factor.',
    );
  }
  if (isAtDoubleThreshold) {
    texts.push(
      `${name} is at the threshold for two unstable particles, where its width needs four-body decays and can be off by half.`,
    );
  }
  if (loop) {
    texts.push(
      `${name} can decay into ${named(loop.products)} through a loop, which is absent here and may dominate: roughly ` +
        `${loop.width.toPrecision(1)} GeV beside ${figure(width)} GeV at tree level. Give its width on the card or in the spectrum file.`,
    );
  }
  if (width > BROAD * mass.hi) {
    texts.push(
      `${name} has a width of ${width.toPrecision(3)} GeV at a mass of ${rounded(mass.hi)} GeV: too broad for tree level.`,
    );
  }
  return texts.map((text) => ({ level: 'warning', text }));
}

/** The particle itself, or else one that it can decay into or through, whose mass is no longer the file's. */
function changedMass(model: Model, splittings: Splittings, parent: Particle): Particle | undefined {
  const shift = ({ mass, massInFile = mass.hi }: Particle): number => Math.abs(mass.hi - massInFile);
  const gap = (other: Particle): number => Math.abs(parent.mass.hi - other.mass.hi);
  if (shift(parent) > 1e-5 * parent.mass.hi) return parent;
  const matters = (other: Particle): boolean => shift(other) > MASS_SHIFT * gap(other);
  const takesPart = (other: Particle): boolean =>
    splittings
      .of(parent, [other], model.particles)
      .some(({ products }) =>
        products.some(({ mass, massInFile = mass.hi }) => Math.min(mass.hi, massInFile) < parent.mass.hi),
      );
  return model.particles.find((other) => matters(other) && takesPart(other));
}

/** For the particles whose widths were taken from the spectrum file. */
export function staleWidthWarnings(model: Model, particles: readonly Particle[]): Remark[] {
  if (particles.length === 0) return [];
  const splittings = new Splittings(model);
  const stale = particles.flatMap((particle) => {
    const changed = changedMass(model, splittings, particle);
    return changed ? [{ particle, changed }] : [];
  });
  if (stale.length === 0) return [];
  const { name, mass, massInFile = 0 } = stale[0].changed;
  const text =
    `The spectrum file's widths no longer fit masses that the card has changed (${name} from ${rounded(massInFile)} to ` +
    `${rounded(mass.hi)} GeV): ${stale.map(({ particle }) => particle.name).join(', ')}. Use "widths: auto" to compute them.`;
  return [{ level: 'warning', text }];
}

/** For a width that is kept as it was given. */
export function tooSmallWarning({ name }: Particle, source: WidthChoice['source'], width: number, sum: number): Remark {
  const text =
    `The width of ${name}, ${figure(width)} GeV from the ${source === 'file' ? 'spectrum file' : 'card'}, is below the ${figure(sum)} GeV of its ` +
    `partial widths in this model. Its branching ratios add up to ${figure((100 * sum) / width)} %, and its resonant rates are too ` +
    `large by as much. "widths: { ${name}: auto }" makes them consistent.`;
  return { level: 'warning', text };
}

/** @param opened The widest of the decays that the given width cannot have counted. */
export function replacedRemark(
  { name }: Particle,
  source: 'file' | 'measured',
  given: number,
  width: number,
  opened?: DecayChannel,
): Remark {
  const why = opened
    ? `leaves out new decays such as that into ${named(opened.products)}`
    : 'is below the sum of its partial widths in this model';
  const origin = source === 'file' ? "The spectrum file's" : 'The known';
  return {
    level: 'note',
    text: `${origin} width of ${name}, ${figure(given)} GeV, ${why}, so ${figure(width)} GeV is used.`,
  };
}

/** For a parent, or resonances with computed widths, that decay, in the run, into quarks which are too light to be hadrons. */
export function closedQuarkWarnings(decays: readonly Pick<TimelikeLine, 'particle' | 'products'>[]): Remark[] {
  return decays
    .filter(({ particle, products }) => energyRelease(particle, products) > 0 && !isOpen(particle, products))
    .map(({ particle, products }) => ({
      level: 'warning',
      text: `${particle.name} is too light for the hadrons of ${named(products)}. Its width leaves that decay out, and the rate of free quarks here means nothing.`,
    }));
}

/** For a width that both a parameter and the card's `widths` set. */
export function overruledWarnings({ name, width, widthSource }: Particle, choice: WidthChoice): Remark[] {
  if (widthSource !== 'parameter' || choice.width === width) return [];
  const text = `The width of ${name} is set twice: ${choice.width ?? 'auto'} in "widths" is used, and the parameter's ${width} is ignored.`;
  return [{ level: 'warning', text }];
}
