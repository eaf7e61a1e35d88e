// Pythia 8 takes the events of lepton beams with the settings that docs/beams.md gives, and radiates nothing twice.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spectrumText } from '../../packages/beams/test/written-files.js';
import { grace, scratch } from '../grace.js';
import { hepTools, runHepTool } from './hep-tools.js';

const EVENTS = 30;
const SCRIPT = `
import json, sys, pythia8
pythia = pythia8.Pythia(sys.argv[1], False)
for setting in ["Beams:frameType = 4", "Beams:LHEF = out/events.lhe", "Print:quiet = on"] + sys.argv[2:]:
    pythia.readString(setting)
assert pythia.init()
events = []
for _ in range(${EVENTS}):
    if pythia.next():
        events.append({
            "fromBeams": sum(p.id() == 22 and p.statusAbs() in (43, 63) for p in pythia.event),
            "energy": sum(p.e() for p in pythia.event if p.isFinal()),
            "incoming": pythia.process[3].e() + pythia.process[4].e(),
        })
print(json.dumps(events))
`;

const POINTLIKE = ['PDF:lepton = off'];
const VARYING = [...POINTLIKE, 'Check:event = off', 'LesHouches:matchInOut = off'];
const QUARKS = { process: 'e- e+ > b b~', cuts: [{ on: 'mass', legs: [3, 4], min: 40 }] };

test.each([
  ['radiation and beamstrahlung', { ...QUARKS, beams: { isr: true, spectrum: 'test.circe' } }, POINTLIKE],
  ['radiation and spread', { ...QUARKS, beams: { isr: true, spread: 0.01 } }, VARYING],
  [
    'equivalent photons',
    { ...QUARKS, process: 'a a > b b~', beams: { particle: 'e-', photons: { q2Max: 1 } } },
    POINTLIKE,
  ],
])('events with %s', (_, card, settings) => {
  const folder = scratch({ 'card.json': { model: 'sm', sqrtS: 250, ...card }, 'test.circe': spectrumText() });
  const flags = ['--accuracy', '3%', '--events', `${EVENTS}`, '--threads', '1', '--out', 'out'];
  expect(grace(['generate', 'card.json', ...flags], folder).status).toBe(0);
  const printed = runHepTool('python', ['-c', SCRIPT, join(hepTools(), 'share/Pythia8/xmldoc'), ...settings], folder);
  const events = JSON.parse(/^\[.*\]$/m.exec(printed)![0]);
  expect(events).toHaveLength(EVENTS);
  for (const { fromBeams, energy, incoming } of events) {
    expect(fromBeams).toBe(0);
    expect(energy / incoming).toBeCloseTo(1, 6);
    if (settings === POINTLIKE) expect(energy / 250).toBeCloseTo(1, 6);
  }
});
