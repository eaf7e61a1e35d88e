import type { SlhaBlock, SlhaContents, SlhaDecay, SlhaEntry } from '../../contracts/slha.js';

/** Nine digits as the accord asks, or as many more as give back the same double. */
function formatNumber(value: number): string {
  const short = value.toExponential(8);
  const digits = Number(short) === value ? short : value.toExponential();
  return digits
    .replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`)
    .toUpperCase()
    .padStart(23);
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
const withComment = (text: string, comment?: string): string => (comment ? `${text}   # ${oneLine(comment)}` : text);

function entryLine({ indices, value, comment }: SlhaEntry, isWhole: boolean): string {
  const key = indices.map((index) => String(index).padStart(indices.length === 1 ? 9 : 3)).join(' ');
  const text = typeof value === 'string' ? oneLine(value) : isWhole ? String(value) : formatNumber(value);
  return withComment(` ${key}   ${text}`, comment);
}

/** Programs read the entries of these blocks as integers. */
const SWITCHES = /^(MODSEL|QNUMBERS)\b/;

function blockLines({ name, scale, comment, entries }: SlhaBlock): string[] {
  const heading = `BLOCK ${name}${scale === undefined ? '' : ` Q= ${formatNumber(scale).trim()}`}`;
  return [withComment(heading, comment), ...entries.map((entry) => entryLine(entry, SWITCHES.test(name)))];
}

function decayLines({ pdg, width, comment, channels }: SlhaDecay): string[] {
  const lines = channels.map(({ branchingRatio, products, comment: channel }) => {
    const codes = products.map((code) => String(code).padStart(9)).join(' ');
    return withComment(` ${formatNumber(branchingRatio)}  ${products.length} ${codes}`, channel);
  });
  return [withComment(`DECAY ${String(pdg).padStart(9)} ${formatNumber(width)}`, comment), ...lines];
}

/** Blocks of one name and scale become one, and of two entries or decays of one key the later stands. */
export function formatSlha({ blocks, decays }: SlhaContents): string {
  const merged = new Map<string, SlhaBlock>();
  for (const block of blocks) {
    const key = `${block.name} ${block.scale}`;
    const entries = [...(merged.get(key)?.entries ?? []), ...block.entries];
    const byIndices = new Map(entries.map((entry) => [entry.indices.join(), entry]));
    merged.set(key, { ...block, ...merged.get(key), entries: [...byIndices.values()] });
  }
  const tables = new Map(decays.map((decay) => [decay.pdg, decay]));
  return [...[...merged.values()].flatMap(blockLines), ...[...tables.values()].flatMap(decayLines), ''].join('\n');
}
