import type { Event, EventParticle, EventRun, EventWriter, Variation } from '../../contracts/events.js';
import { GENERATOR, HEADER_VERSION, printable, runNotes } from './run-notes.js';
import { formatWeight, hasSigns, hasUnitWeights, weightIdentifiers, weightUnit } from './weights.js';

const STATUS = { incoming: -1, resonance: 2, outgoing: 1 } as const;
const FIRST_PROCESS = 1;
/** IDWTUP: every event has the weight 1, and the cross section stands in the init block. */
const UNIT_WEIGHTS = 3;
/** IDWTUP: the mean weight is the cross section. It is negative where weights can be. */
const MEAN_WEIGHTS = 4;
/** For parton densities and couplings that do not apply. */
const NONE = -1;
/** PDFGUP, where PDFSUP is a number of LHAPDF. */
const LHAPDF = 0;
const UNKNOWN_SPIN = 9;

const WEIGHT_GROUPS: Record<Variation['kind'], string> = {
  scale: 'name="scale_variation" combine="envelope"',
  pdf: 'name="pdf_variation"',
  point: 'name="parameter_points" combine="none"',
};

/** Readers look for tags line by line and know no CDATA, so no `<` may come from a user's text. */
const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function weightsBlock(run: EventRun): string[] {
  const { variations = [] } = run;
  const identifiers = weightIdentifiers(run);
  const lines = variations.flatMap(({ name, kind, muR, muF, set }, k) => {
    const attributes = `id="${identifiers[k]}" MUR="${muR}" MUF="${muF}"${set === undefined ? '' : ` PDF="${set}"`}`;
    // Pythia takes the rest of a line after # for a comment, closing tags included.
    const text = escapeXml(printable(name)).replaceAll('#', '\uFF03').replaceAll('\n', ' ');
    return [
      ...(kind === variations[k - 1]?.kind ? [] : [`<weightgroup ${WEIGHT_GROUPS[kind]}>`]),
      `<weight ${attributes}>${text}</weight>`,
      ...(kind === variations[k + 1]?.kind ? [] : ['</weightgroup>']),
    ];
  });
  return lines.length > 0 ? ['<initrwgt>', ...lines, '</initrwgt>'] : [];
}

/** The run card's keys are what Pythia reads for `JetMatching:setMad`. */
function mergingBlocks({ merged }: EventRun): string[] {
  if (!merged) return [];
  const keys = Object.entries(merged.runCard).map(([key, value]) => `${value} = ${key}`);
  return ['<MGRunCard>', ...keys, '</MGRunCard>'];
}

function initBlock(run: EventRun): string[] {
  const { beams, value, uncertainty, version, processes = [{ number: FIRST_PROCESS, value, uncertainty }] } = run;
  const both = [beams[0], beams.at(1)];
  const isCounted = hasUnitWeights(run) || (!run.weighted && (run.norm === 'sum' || run.norm === 'unit'));
  const strategy = (isCounted ? UNIT_WEIGHTS : MEAN_WEIGHTS) * (hasSigns(run) ? -1 : 1);
  return [
    '<init>',
    [
      ...both.map((beam) => beam?.pdg ?? 0),
      ...both.map((beam) => beam?.energy ?? 0),
      ...both.map((beam) => (beam?.set === undefined ? NONE : LHAPDF)),
      ...both.map((beam) => beam?.set ?? NONE),
      strategy,
      processes.length,
    ].join(' '),
    ...processes.map((process) => `${process.value} ${process.uncertainty} ${weightUnit(run)} ${process.number}`),
    `<generator name="${GENERATOR}" version="${version}"></generator>`,
    '</init>',
  ];
}

function particleLine({ pdg, status, mothers, colour, momentum: p, mass, helicity, lifetime }: EventParticle): string {
  const ancestry = mothers.length === 0 ? '0 0' : `${mothers[0] + 1} ${mothers[mothers.length - 1] + 1}`;
  const spin = helicity ?? UNKNOWN_SPIN;
  return `${pdg} ${STATUS[status]} ${ancestry} ${colour[0]} ${colour[1]} ${p[1]} ${p[2]} ${p[3]} ${p[0]} ${mass} ${lifetime ?? 0} ${spin}\n`;
}

/** With the clustering scales under the names that Pythia's matching reads. */
function scalesTag({ scales, particles }: Event): string {
  let attributes = scales ? ` muf="${scales.factorisation}" mur="${scales.renormalisation}"` : '';
  for (let k = 0; k < particles.length; k++) {
    const scale = particles[k].clusteringScale;
    if (scale !== undefined)
      attributes += ` pt_${particles[k].status === 'incoming' ? 'start' : 'clust'}_${k + 1}="${scale}"`;
  }
  return attributes && `<scales${attributes}></scales>\n`;
}

function variedWeights({ weights }: Event, run: EventRun): string {
  if (!weights?.length) return '';
  const [identifiers, unit] = [weightIdentifiers(run), weightUnit(run)];
  let text = '<rwgt>\n';
  for (let k = 0; k < weights.length; k++)
    text += `<wgt id="${identifiers[k]}">${formatWeight(weights[k] * unit)}</wgt>\n`;
  return `${text}</rwgt>\n`;
}

function densityLine({ partons, scales }: Event, run: EventRun): string {
  if (partons?.length !== 2) return '';
  const [a, b] = partons;
  return `#pdf ${a.pdg} ${b.pdg} ${a.x} ${b.x} ${scales?.factorisation ?? run.scale} ${a.xf} ${b.xf}\n`;
}

/** Numbers have the fewest digits that read back as the same double, so collinear momenta stay on shell. */
export const lesHouchesWriter: EventWriter = {
  name: 'lhe',
  description: 'Les Houches event file, version 3',
  extension: 'lhe',
  header: (run) =>
    [
      '<LesHouchesEvents version="3.0">',
      '<header>',
      `<format>${GENERATOR} events ${HEADER_VERSION}</format>`,
      ...runNotes(run).map(([name, text]) => `<${name}>\n${escapeXml(text)}\n</${name}>`),
      ...mergingBlocks(run),
      ...weightsBlock(run),
      '</header>',
      ...initBlock(run),
      '',
    ].join('\n'),
  event(event, run) {
    const { particles, process = FIRST_PROCESS, weight = 1, alphaS = run.alphaS ?? NONE } = event;
    const scale = event.showerScale ?? event.scales?.factorisation ?? run.scale;
    let text = `<event>\n${particles.length} ${process} ${weight * weightUnit(run)} ${scale} ${run.alpha ?? NONE} ${alphaS}\n`;
    for (const particle of particles) text += particleLine(particle);
    return `${text}${densityLine(event, run)}${scalesTag(event)}${variedWeights(event, run)}</event>\n`;
  },
  footer: () => '</LesHouchesEvents>\n',
};
