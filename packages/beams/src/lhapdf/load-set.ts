import { InputError, type Remark } from '@grace-susy/core';
import { rangeOf } from '../densities/grid.js';
import { conjugate, type Member, type PartonSet } from '../densities/parton-set.js';
import { FileCache } from '../file-cache.js';
import { PROTON } from '../proton.js';
import { alphaSIn } from './alpha-s.js';
import { locateSet } from './locate.js';
import type { Metadata } from './metadata.js';
import { parseMember } from './parse-member.js';
import { openSet, type SetFiles } from './set-files.js';
import { uncertaintyRule } from './uncertainty.js';

/** The least x f(x), by the value of ForcePositive. */
const FLOORS = [-Infinity, 0, 1e-10];
const LEAST_NUCLEUS = 1e9;
/** A file that is cut between two blocks is whole but for its reach, which ends at a quark's mass. */
const LEAST_SHARE_OF_REACH = 0.5;

const members = new FileCache<Member>();

function floorIn(metadata: Metadata): number {
  const text = metadata.text('ForcePositive')?.toLowerCase() ?? '0';
  const floor = FLOORS[{ false: 0, true: 1 }[text] ?? Number(text)];
  if (floor === undefined) throw metadata.fault('ForcePositive', 'must be 0, 1 or 2');
  return floor;
}

function readMember(files: SetFiles, number: number): Member {
  const { file, text } = files.member(number);
  const { grid, metadata } = parseMember(text, file, files.info);
  const [{ scaleMax }, promised] = [rangeOf(grid), metadata.number('QMax') ?? 0];
  if (scaleMax < LEAST_SHARE_OF_REACH * promised) {
    throw new InputError(
      `${file}, line ${text.trimEnd().split('\n').length}: the file is truncated. It ends at Q = ${scaleMax} GeV, ` +
        `but the set has QMax = ${promised} GeV. Download the set again.`,
    );
  }
  const flavours = metadata.number('Particle') === -PROTON ? grid.flavours.map(conjugate) : grid.flavours;
  return { grid: { ...grid, flavours }, floor: floorIn(metadata), alphaS: alphaSIn(metadata) };
}

function remarksOn({ name, info }: SetFiles): Remark[] {
  const remarks: Remark[] = [];
  const particle = Math.abs(info.number('Particle') ?? PROTON);
  if (particle >= LEAST_NUCLEUS) {
    remarks.push({ level: 'note', text: `${name} describes a nucleus, so energies and results are per nucleon.` });
  } else if (particle !== PROTON) {
    throw info.fault('Particle', `is ${particle}, so these are not the densities of a proton (${PROTON})`);
  }
  if (info.text('SetType')?.toLowerCase() === 'fragfn') {
    throw info.fault('SetType', 'says that these are fragmentation functions, not densities');
  }
  const interpolator = info.text('Interpolator')?.toLowerCase() ?? 'logcubic';
  if (interpolator !== 'logcubic') {
    const text = `${name} asks for ${interpolator} interpolation. It gets logcubic, which differs between the knots.`;
    remarks.push({ level: 'warning', text });
  }
  return remarks;
}

function describeMembers(present: readonly number[]): string {
  if (present.length <= 1) return present.length === 0 ? 'no member' : `only member ${present[0]}`;
  const isRange = present.at(-1)! - present[0] === present.length - 1;
  return `members ${isRange ? `${present[0]} to ${present.at(-1)}` : present.join(', ')}`;
}

function uncertaintyOf({ name, info, present }: SetFiles): Pick<PartonSet, 'uncertainty' | 'withoutUncertainty'> {
  const size = info.number('NumMembers') ?? present.length;
  if (present.length !== size || present.at(-1) !== size - 1) {
    return { withoutUncertainty: `${name} should have ${size} members, but has ${describeMembers(present)}` };
  }
  const type = info.text('ErrorType') ?? 'unknown';
  const uncertainty = uncertaintyRule(type, size, info.number('ErrorConfLevel'));
  if (uncertainty) return { uncertainty };
  return { withoutUncertainty: `${name} has ${describeMembers(present)}, and its ErrorType is ${type}` };
}

/** The set that a card's `pdf` names. Members are read when they are first asked for. */
export function loadSet(word: string | number): PartonSet {
  const { path, member: chosen } = locateSet(word);
  const files = openSet(path);
  const { name, info, present } = files;
  if (!present.includes(chosen)) {
    const file = `${name}_${String(chosen).padStart(4, '0')}.dat`;
    throw new InputError(
      `Member ${chosen} of ${name} is missing: ${path} has ${describeMembers(present)}, and no ${file}.`,
    );
  }
  const index = info.number('SetIndex');
  return {
    name,
    index: index !== undefined && index > 0 ? index : undefined,
    chosen,
    present,
    remarks: remarksOn(files),
    member: (number) => members.get(`${path} ${number}`, files.sources([number]), () => readMember(files, number)),
    ...uncertaintyOf(files),
  };
}

/** The files on disk that decide the densities of a card's `pdf`. */
export function filesOfSet(word: string | number, withAllMembers: boolean): string[] {
  const { path, member } = locateSet(word);
  const files = openSet(path);
  return files.sources(withAllMembers ? files.present : [member]);
}
