import type { FeynmanGraph, Particle, Process, Remark } from '@grace-susy/core';
import type { Catalogue, DrawnGraph, DrawnParticle, LineStyle } from './catalogue.js';
import type { Formula } from './shapes.js';
import type { Atom } from './text/atoms.js';
import { readPlain } from './text/read-plain.js';
import { readTex } from './text/read-tex.js';
import { typeset } from './text/typeset.js';

/** Longer text would be too small to read across a page. */
const LONGEST_TITLE = 160;

function styleOf({ spin, colour }: Particle): LineStyle {
  if (spin === 'vector' || spin === 'tensor') return colour === 8 ? 'curly' : 'wavy';
  return spin === 'scalar' ? 'dashed' : 'solid';
}

/** A particle that was given no symbol has its name, upright. A name is text, never TeX. */
const isMereName = ({ symbol, name }: Particle): boolean => symbol === `\\mathrm{${name}}` || !symbol.trim();

/** Plain text where the symbol is not the TeX that we read. */
const readSymbol = (particle: Particle): Atom[] =>
  isMereName(particle) ? readPlain(particle.name) : (readTex(particle.symbol) ?? readPlain(particle.symbol));

export const symbolOf = (particle: Particle): Formula => typeset(readSymbol(particle));

function drawnParticle(particle: Particle): DrawnParticle {
  const { name, id, anti, isAnti } = particle;
  const arrow = anti === particle ? 0 : isAnti ? -1 : 1;
  return { name, pair: Math.min(id, anti.id), symbol: symbolOf(particle), style: styleOf(particle), arrow };
}

export function processFormula({ initial, final }: Process): Formula {
  const space: Atom = { nucleus: { words: ' ' } };
  const side = (particles: readonly Particle[]): Atom[] =>
    particles.flatMap((particle) => [space, ...readSymbol(particle)]);
  return typeset([...side(initial).slice(1), space, { nucleus: '→' }, ...side(final)]);
}

/** Turns the graphs of one process into plain data, and gathers the particles that they need. */
export class Cataloguer {
  private readonly positions = new Map<Particle, number>();

  constructor(
    private readonly process: Process,
    private readonly title = '',
  ) {}

  graph({ number, external, lines }: FeynmanGraph): DrawnGraph {
    const turned = lines.map(({ from, to, particle }): [number, number, number] =>
      particle.isAnti ? [to, from, this.position(particle.anti)] : [from, to, this.position(particle)],
    );
    return { number, external, lines: turned };
  }

  /** For the graphs seen so far. */
  catalogue(): Catalogue {
    const title = this.title.length > LONGEST_TITLE ? `${this.title.slice(0, LONGEST_TITLE)}…` : this.title;
    return {
      title: title.trim() ? typeset(readPlain(title)) : undefined,
      initial: this.process.initial.map(drawnParticle),
      final: this.process.final.map(drawnParticle),
      particles: [...this.positions.keys()].map(drawnParticle),
    };
  }

  remarks(): Remark[] {
    const particles = new Set([...this.process.initial, ...this.process.final, ...this.positions.keys()]);
    return [...particles]
      .filter((particle) => !isMereName(particle) && !readTex(particle.symbol))
      .map(({ name, symbol }) => ({
        level: 'note',
        text: `The symbol of ${name}, ${symbol}, is drawn as plain text: only letters, signs, accents, scripts and fonts are read as TeX.`,
      }));
  }

  private position(particle: Particle): number {
    if (!this.positions.has(particle)) this.positions.set(particle, this.positions.size);
    return this.positions.get(particle)!;
  }
}
