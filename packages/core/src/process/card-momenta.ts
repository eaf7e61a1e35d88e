import type { Card } from '../contracts/card.js';
import type { Remark } from '../contracts/model.js';
import type { Momenta, Process } from '../contracts/process.js';
import { InputError } from '../support/errors/index.js';
import { externalParticles } from './legs.js';

/** Relative to the energy: beyond the first an amplitude loses digits, and beyond the second the point is a mistake. */
const [WARN_ABOVE, REFUSE_ABOVE] = [1e-7, 1e-3];

type Point = NonNullable<Card['momenta']>[number];

interface Flaw {
  readonly size: number;
  readonly text: string;
}

function flawsOf(point: Point, process: Process): Flaw[] {
  const offShell = externalParticles(process).map(({ name, mass }, leg): Flaw => {
    const [energy, ...vector] = point[leg];
    const needed = Math.hypot(mass.hi, ...vector);
    const text = `leg ${leg + 1} is off its mass shell: ${name} of ${mass.hi} GeV needs E = ${needed} GeV, not ${energy}`;
    return { size: needed > 0 ? Math.abs(energy - needed) / needed : Infinity, text };
  });
  const energy = point.slice(0, process.initial.length).reduce((sum, [e]) => sum + e, 0);
  const balance = [0, 1, 2, 3].map((axis) =>
    point.reduce((sum, p, leg) => sum + (leg < process.initial.length ? p[axis] : -p[axis]), 0),
  );
  const text = `momentum is not conserved: [${balance.map((part) => Number(part.toPrecision(3))).join(', ')}] GeV is missing`;
  return [...offShell, { size: Math.hypot(...balance) / Math.abs(energy), text }];
}

/** The card's points, which must be on shell and conserve momentum. */
export function resolveMomenta(points: readonly Point[], process: Process): { momenta: Momenta; remarks: Remark[] } {
  const legs = externalParticles(process).length;
  const warnings = points.flatMap((point, index) => {
    if (point.length !== legs || point.some((momentum) => momentum.length !== 4)) {
      throw new InputError(`Point ${index + 1} needs ${legs} momenta [E, px, py, pz], one for each leg.`, [
        'momenta',
        index,
      ]);
    }
    const worst = flawsOf(point, process).reduce((a, b) => (b.size > a.size ? b : a));
    if (!(worst.size <= REFUSE_ABOVE))
      throw new InputError(`At point ${index + 1}, ${worst.text}.`, ['momenta', index]);
    return worst.size > WARN_ABOVE ? [`at point ${index + 1}, ${worst.text}`] : [];
  });
  const text = `${warnings.length} of ${points.length} points are given with few digits, and so are their values: ${warnings[0]}.`;
  return {
    momenta: Float64Array.from(points.flat(2)),
    remarks: warnings.length > 0 ? [{ level: 'warning', text }] : [],
  };
}
