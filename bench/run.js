// Prints the tables of docs/speed.md. `npm run bench -- amplitudes events` chooses among them.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { calibration } from './calibration.js';
import { peakRate } from './peak.js';
import { bestOfThree, timedGrace } from './timed-grace.js';

const peers = JSON.parse(readFileSync(new URL('peers.json', import.meta.url), 'utf8'));
const cardOf = ({ setup, card }) => ({ ...peers.setups[setup], ...card });
const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');

function printTable(heading, rows) {
  console.log(`\n${[heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`);
}

function amplitudes(scale) {
  const peak = peakRate();
  const measured = peers.amplitudes.map((row) => ({
    ...row,
    ...bestOfThree('microsecondsPerPoint', ['bench'], cardOf(row)),
  }));
  const rows = measured.map(({ name, fortran, avx2, microsecondsPerPoint: ours, operationsPerPoint: operations }) => {
    const lead = (theirs) => (theirs ? figure((scale * theirs) / ours) : '');
    return [
      `\`${name}\``,
      figure(ours),
      lead(fortran),
      lead(avx2),
      figure(operations),
      `${Math.round(operations / ours / 10 / peak)} %`,
    ];
  });
  printTable(['process', 'µs a point', '× Fortran', '× AVX2', 'operations', 'of peak'], rows);
  const logarithms = measured.map(({ fortran, microsecondsPerPoint }) =>
    Math.log((scale * fortran) / microsecondsPerPoint),
  );
  const mean = Math.exp(logarithms.reduce((sum, term) => sum + term) / logarithms.length);
  console.log(`\nThe geometric mean is ${figure(mean)} times Fortran. The peak is ${figure(peak)} GFlop/s.`);
}

function events(scale) {
  const rows = peers.events.map((row) => {
    const { wall } = bestOfThree('wall', ['generate'], cardOf(row));
    return [`\`${row.name}\``, figure(wall), figure((scale * row.seconds) / wall)];
  });
  printTable(['process', 'seconds', '× MadEvent'], rows);
}

/** It needs the set that the cards name, in LHAPDF_DATA_PATH. */
function colliders(scale) {
  const rows = peers.colliders.map((row) => {
    const { wall } = timedGrace(['generate', '--threads', '1'], cardOf(row));
    return [`\`${row.name}\``, figure(wall), figure((scale * row.seconds) / wall)];
  });
  printTable(['process', 'seconds', '× MadEvent'], rows);
}

function hard() {
  const rows = peers.hard.map(({ name, card }) => {
    const { wall, efficiency } = timedGrace(['generate', '--threads', '1'], card);
    return [`\`${name}\``, figure(wall), `${Math.round(100 * efficiency)} %`];
  });
  printTable(['process', 'seconds', 'efficiency'], rows);
}

function studies() {
  const example = {
    parameters: { tanbe: 10, xmu: -300, xm2: 200, 'amsn(1)': 150 },
    process: { initial: [11, -11], final: [22, 1000024, -1000024] },
  };
  const eightLegs = (setup, final) => ({
    ...peers.setups[setup],
    process: { initial: [11, -11], final },
    sqrtS: 500,
    integration: { accuracy: 0.01 },
  });
  const long = { ...cardOf(peers.events[3]), integration: { accuracy: 0.0003 } };
  const scan = [
    { over: 'xmu', from: 100, to: 590, points: 50 },
    { over: 'xm2', from: 100, to: 590, points: 50 },
  ];
  const pair = {
    process: { initial: [11, -11], final: [1000024, -1000024] },
    sqrtS: 1500,
    integration: { accuracy: 0.001 },
    scan,
  };
  // In turns, so that a slow minute of the machine falls on both.
  const turns = [1, 2, 3].map(() =>
    ['1', '2'].map((threads) => timedGrace(['integrate', '--threads', threads], long).wall),
  );
  const [oneThread, twoThreads] = [0, 1].map((k) => Math.min(...turns.map((turn) => turn[k])));
  const rows = [
    [
      "The paper's example, ready to evaluate",
      bestOfThree('secondsToFirstPoint', ['bench'], example).secondsToFirstPoint,
    ],
    [
      "`grace run` of the paper's example, to 0.1 % with 10,000 events",
      bestOfThree('wall', ['run', '--accuracy', '0.001', '--events', '10000', '--kinematics', '2302'], example).wall,
    ],
    ['`e- e+ > ve ve~ W+ W-` to 0.03 %, one thread', oneThread],
    ['The same on two threads', twoThreads],
    [
      '`e- e+ > b b~ u d~ mu- vm~` to 1 %',
      timedGrace(['integrate'], eightLegs('sm-widths', [5, -5, 2, -1, 13, -14])).wall,
    ],
    [
      '`e- e+ > n1 n1 u d~ mu- vm~` to 1 %',
      timedGrace(['integrate'], eightLegs('paper-widths', [1000022, 1000022, 2, -1, 13, -14])).wall,
    ],
    ['All widths of the default MSSM point', bestOfThree('wall', ['widths'], {}).wall],
    ['A scan of `e- e+ > x1+ x1-` over 50 × 50 points, to 0.1 %', timedGrace(['scan'], pair).wall],
  ];
  printTable(
    ['task', 'seconds'],
    rows.map(([task, seconds]) => [task, figure(seconds)]),
  );
}

const tables = { amplitudes, events, colliders, hard, studies };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ['amplitudes', 'events', 'hard', 'studies'];
const unknown = chosen.find((name) => !Object.hasOwn(tables, name));
if (unknown) {
  console.error(`There is no table "${unknown}": choose among ${Object.keys(tables).join(', ')}.`);
  process.exit(1);
}
const milliseconds = calibration();
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}.`);
console.log(
  `The calibration loop takes ${figure(milliseconds)} ms, against ${peers.calibration} ms where the peers were timed.`,
);
for (const name of chosen) tables[name](milliseconds / peers.calibration);
