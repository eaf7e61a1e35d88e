import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { renderScanReport } from '../../src/pages/report/scan-report.js';
import { measured, printed } from '../../src/terminal/wording.js';

function chartOf(axes, points) {
  const provenance = { cardText: '', seed: 1, versions: {}, remarks: [] };
  const { document } = parseHTML(renderScanReport({ ...provenance, process: 'a b → c d', unit: 'pb', axes, points }));
  return JSON.parse(document.getElementById('data')!.textContent!).charts[0];
}

describe('numbers in a report', () => {
  it.each([
    [0.120612, 0.000117, '0.12061 ± 0.00012'],
    [3.0415e-7, 4e-10, '(3.0415 ± 0.0040) × 10⁻⁷'],
    [1234.56, 250, '1235 ± 250'],
    [2.5, 0, '2.5'],
    [0, 0, '0'],
  ])('gives %d ± %d as %s', (value, uncertainty, text) => expect(measured(value, uncertainty)).toBe(text));

  it('has true minus signs, powers of ten and no NaN', () => {
    expect([-300, 5.11e-4, NaN].map((value) => printed(value))).toEqual(['−300', '5.11 × 10⁻⁴', '–']);
  });
});

describe('the report of a scan', () => {
  it('sorts a curve, and leaves a gap at an unphysical point', () => {
    const points = [
      { at: [300], value: 2, uncertainty: 0.1 },
      { at: [100], value: 0, uncertainty: 0, reason: 'closed' },
      { at: [200], reason: 'tachyon' },
    ];
    const { x, y, series } = chartOf([{ over: 'sqrtS', unit: 'GeV' }], points);
    expect([x.label, y.label]).toEqual(['√s [GeV]', 'σ [pb]']);
    expect(series[0].data).toEqual([
      [100, 100, 0, 0],
      [200, 200, null, 0],
      [300, 300, 2, 0.1],
    ]);
  });

  it('puts each point of a plane in the middle of its own cell', () => {
    const points = [100, 1].flatMap((a) => ['in/p.slha', 'in/q.slha'].map((b, k) => ({ at: [a, b], value: a + k })));
    const { x, y, values } = chartOf([{ over: 'a', log: true }, { over: 'slha' }], points);
    expect(values).toEqual([1, 100, 2, 101]);
    expect(x.edges).toEqual([0.1, 10, 1000].map((edge) => expect.closeTo(edge, 9)));
    expect(y).toMatchObject({ edges: [-0.5, 0.5, 1.5], names: ['p.slha', 'q.slha'] });
  });
});
