// Which of a card's subprocesses its beams can start.
import type { Beams } from '../../contracts/beams.js';
import type { Model, Remark } from '../../contracts/model.js';
import type { Particle } from '../../contracts/particle.js';
import type { Subprocess, SubprocessGroup } from '../../contracts/subprocess.js';
import { describeProcess } from '../../process/legs.js';
import { InputError } from '../../support/errors/index.js';

/** The initial particle that beam k lacks, if it lacks it. */
function lacking({ process: { initial }, swapped }: Subprocess, { beams }: Beams, k: number): Particle | undefined {
  const particle = initial[swapped ? 1 - k : k];
  return beams[k].partons.includes(particle.pdg) ? undefined : particle;
}

export function isSupplied(member: Subprocess, beams: Beams | undefined): boolean {
  return !beams || !(lacking(member, beams, 0) ?? lacking(member, beams, 1));
}

/** Refuses a line that the beams cannot start at all, and names the flavours that a set of densities lacks. */
export function judgeSupply(groups: readonly SubprocessGroup[], beams: Beams | undefined, model: Model): Remark[] {
  const [first, ...others] = groups.flatMap(({ members }) => members.map(({ process }) => process));
  const stranger = others.find(
    ({ initial }) => initial.length !== first.initial.length || (!beams && initial[0] !== first.initial[0]),
  );
  if (stranger)
    throw new InputError(
      `${describeProcess(first)} and ${describeProcess(stranger)} start differently, so they cannot be summed.`,
      ['process'],
    );
  if (!beams) return [];

  const missing = [new Set<string>(), new Set<string>()];
  for (const line of new Set(groups.map((group) => group.line))) {
    const members = groups.filter((group) => group.line === line).flatMap((group) => group.members);
    for (const k of [0, 1]) for (const member of members) missing[k].add(lacking(member, beams, k)?.name ?? '');
    if (members.some((member) => isSupplied(member, beams))) continue;
    const k = lacking(members[0], beams, 0) ? 0 : 1;
    const offered = beams.beams[k].partons.map((pdg) => model.particle(pdg)?.name ?? pdg).join(', ');
    const cause = `${describeProcess(members[0].process)} needs ${lacking(members[0], beams, k)!.name} from beam ${k + 1}, which supplies ${offered}`;
    throw new InputError(`${cause}. The beams come in the order of the initial particles.`, ['process']);
  }
  return beams.beams.flatMap(({ set }, k): Remark[] => {
    const names = [...missing[k]].filter(Boolean).join(', ');
    if (!names) return [];
    return [
      {
        level: set ? 'warning' : 'note',
        text: `${set?.name ?? `Beam ${k + 1}`} has no ${names}, so the subprocesses that start from that are left out.`,
      },
    ];
  });
}
