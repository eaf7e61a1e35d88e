const SVG = 'http://www.w3.org/2000/svg';
const LINE_HEIGHT = 16;
/** In pixels, for a letter of 12. */
const LETTER_WIDTH = 6.6;

function element(name: string, attributes: Record<string, string | number | null>): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

/** Pictures of one width, each below the one before, as one. */
export function stacked(...parts: Element[]): Element {
  const width = parts[0].getAttribute('width');
  let height = 0;
  for (const part of parts) {
    part.setAttribute('y', String(height));
    height += Number(part.getAttribute('height'));
  }
  const picture = element('svg', { width, height, viewBox: `0 0 ${width} ${height}`, style: 'background: white' });
  picture.append(...parts);
  return picture;
}

/** Lines of text, broken at spaces where they are too long. */
export function textLines(lines: readonly { text: string; colour?: string; bold?: boolean }[], width: number): Element {
  const fits = new RegExp(`\\S.{0,${Math.floor((width - 20) / LETTER_WIDTH)}}(?=\\s|$)|\\S+`, 'gu');
  const rows = lines.flatMap((line) => (line.text.match(fits) ?? []).map((text) => ({ ...line, text })));
  const block = element('svg', {
    width,
    height: LINE_HEIGHT * rows.length + 4,
    'font-family': 'system-ui, sans-serif',
    'font-size': 12,
  });
  for (const [k, { text, colour = 'black', bold }] of rows.entries()) {
    const row = element('text', { x: 10, y: LINE_HEIGHT * (k + 1), fill: colour, 'font-weight': bold ? 600 : 400 });
    block.append(Object.assign(row, { textContent: text }));
  }
  return block;
}
