import { externalParticles, legsOf, type Kinematics, type Process } from '@grace-susy/core';
import { phaseSpaceOfGraphs } from '../channels/phase-space.js';
import type { Peak } from '../peaks/peak.js';

/** A grid may never find a peak sharper than this, so it is mapped even where the row does not name it. */
const SHARP = 1000;

/** How a line divides the final legs. */
interface Division {
  readonly spacelike: boolean;
  /** The number of legs that it turns into, or that it leaves on its smaller side if it is spacelike. */
  readonly legs: number;
  /** Whether a massless vector is alone on one side of it, or is one of the two legs that it turns into. */
  readonly radiative: boolean;
}

/** A row of the paper's Appendix C. Its code starts with the numbers of initial and of final legs. */
interface Row {
  readonly code: string;
  readonly description: string;
  treats(line: Division): boolean;
}

const ROWS: readonly Row[] = [
  { code: '1201', description: 'Two-body decay', treats: () => false },
  { code: '1301', description: 'Three-body decay through a pair, 1 → 2 + (3 + 4)', treats: ({ legs }) => legs === 2 },
  { code: '2201', description: '2 → 2 with t- and u-channel peaks', treats: ({ spacelike }) => spacelike },
  { code: '2301', description: '2 → 3 through a pair, 1 + 2 → 3 + (4 + 5)', treats: ({ spacelike }) => !spacelike },
  {
    code: '2302',
    description: '2 → 3 with a photon radiated from the initial or the final legs',
    treats: ({ spacelike, radiative }) => radiative || !spacelike,
  },
  { code: '2303', description: '2 → 3 with two radiated photons', treats: ({ radiative }) => radiative },
  { code: '2304', description: '2 → 3 photons', treats: ({ spacelike }) => spacelike },
  {
    code: '2401',
    description: '2 → 4 through two pairs, 1 + 2 → (3 + 4) + (5 + 6), with a t-channel peak between them',
    treats: ({ legs }) => legs === 2,
  },
  {
    code: '2402',
    description: '2 → 4 by fusion, 1 + 2 → (3 + A) + (4 + B) and A + B → 5 + 6',
    treats: ({ spacelike, legs }) => spacelike || legs === 2,
  },
];

function divisionOf(process: Process, { kind, legs }: Peak): Division {
  const particles = externalParticles(process);
  const inside = legsOf(legs).map((leg) => particles[leg]);
  const outside = particles.filter((_, leg) => leg >= process.initial.length && !((legs >> leg) & 1));
  const spacelike = kind === 'spacelike';
  const side = spacelike && outside.length < inside.length ? outside : inside;
  return { spacelike, legs: side.length, radiative: side.some(({ spin, mass }) => spin === 'vector' && mass.hi === 0) };
}

function kinematicsOf({ code, description, treats }: Row): Kinematics {
  const needed = `${code[0]} → ${code[1]}`;
  return {
    name: code,
    description,
    takesEnergies: true,
    takesMasses: true,
    mismatch({ initial, final }) {
      const given = `${initial.length} → ${final.length}`;
      return given === needed ? undefined : `it is for ${needed}, and this process is ${given}`;
    },
    create: (context) =>
      phaseSpaceOfGraphs(
        context,
        (peak) => treats(divisionOf(context.process, peak)) || peak.kind === 'resonance' || peak.contrast > SHARP,
      ),
  };
}

/** The paper's library. Each maps the peaks that its row names, on whichever legs the graphs have them. */
export const numbered: readonly Kinematics[] = ROWS.map(kinematicsOf);
