import { spawnSync } from 'node:child_process';
import { appendFileSync, chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { rmdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratch } from '../../../../test/grace.js';
import { resumable, withFolder, writeResult, writeWhole } from '../../src/host.js';
import { InputError } from '../../src/index.js';
import { readStored, writeStored } from '../../src/store/stored.js';
import { thisThread } from '../../src/run/options.js';

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

/** Root may write anywhere, so it gives up its rights for the attempt. */
async function asOrdinaryUser<T>(attempt: () => T) {
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid!(65534);
  try {
    return await attempt();
  } finally {
    if (isRoot) process.seteuid!(0);
  }
}

describe('writing a file', () => {
  it.runIf(existsSync('/dev/full'))('keeps the earlier one when the disk is full', () => {
    const folder = scratch({ result: 'earlier' });
    symlinkSync('/dev/full', join(folder, `.result.${process.pid}.draft`));
    expect(() => writeWhole(join(folder, 'result'), 'later')).toThrow(/result: the disk is full/);
    expect(readdirSync(folder)).toEqual(['result']);
    expect(read(folder, 'result')).toBe('earlier');
  });

  it('says that a folder is not writable', async () => {
    const folder = scratch({ result: 'earlier' });
    chmodSync(folder, 0o555);
    const refusal = /not writable.*--out/;
    await expect(asOrdinaryUser(() => writeWhole(join(folder, 'result'), 'later'))).rejects.toThrow(refusal);
    await expect(asOrdinaryUser(() => withFolder(folder, async () => {}))).rejects.toThrow(refusal);
    chmodSync(folder, 0o755);
    expect(read(folder, 'result')).toBe('earlier');
  });

  it('says that a file stands in the way of a folder', () => {
    expect(() => writeWhole(join(scratch({ out: '' }), 'out/a/b'), '')).toThrow(/a file stands where a folder/);
  });

  it('says that nothing can be made in a folder that was removed under it', () => {
    const [home, removed] = [process.cwd(), scratch()];
    process.chdir(removed);
    onTestFinished(() => process.chdir(home));
    rmdirSync(removed);
    expect(() => writeWhole('./out/result', '')).toThrow(/no file or folder can be made there/);
  });

  it('sets another result aside, and says where, but leaves an equal one alone', () => {
    const folder = scratch();
    const path = join(folder, 'result');
    expect([writeResult(path, 'a'), writeResult(path, 'a')]).toEqual([[], []]);
    expect(writeResult(path, 'b')[0].text).toContain(join(folder, 'earlier/1'));
    writeResult(path, 'c');
    expect(['earlier/1', 'earlier/2', '.'].map((shelf) => read(folder, shelf, 'result'))).toEqual(['a', 'b', 'c']);
  });
});

describe('a stored file', () => {
  const label = { format: 'test', version: 2, key: { a: 1, b: [2, 3] } };
  const stored = () => {
    const path = join(scratch(), 'stored.json');
    writeStored(path, label, { grid: [0.125, 0.75] });
    return path;
  };

  it('is read back, also when indented, or asked for with its keys in another order', () => {
    const path = stored();
    writeFileSync(path, JSON.stringify(JSON.parse(read(path)), null, 2));
    const found = readStored(path, { ...label, key: { b: [2, 3], a: 1 } });
    expect(found).toEqual({ status: 'current', content: { grid: [0.125, 0.75] } });
  });

  it('is stale for another key or an older version, and refused if it is of a newer one', () => {
    const path = stored();
    expect(readStored(path, { ...label, key: { a: 1, b: [3, 2] } }).status).toBe('stale');
    expect(readStored(path, { ...label, version: 3 }).status).toBe('stale');
    expect(() => readStored(path, { ...label, version: 1 })).toThrow(/format version 2/);
  });

  it('is damaged if cut anywhere, or changed in any one character', () => {
    const path = stored();
    const whole = read(path).trimEnd();
    for (let at = 0; at < whole.length; at++) {
      const changed = whole.slice(0, at) + (whole[at] === '4' ? '5' : '4') + whole.slice(at + 1);
      for (const text of [whole.slice(0, at), changed]) {
        writeFileSync(path, text);
        expect(readStored(path, label).status, text).toBe('damaged');
      }
    }
  });
});

describe('a journal', () => {
  async function run(folder: string, key = 'card') {
    const [performed, said, results]: [number[], string[], string[]] = [[], [], []];
    const path = join(folder, 'journal');
    const journal = {
      path,
      format: 'test',
      version: 1,
      key,
      products: ['table'],
      remark: ({ text }) => said.push(text),
    };
    const perform = (_: null, chunk: number) => (performed.push(chunk), `χ${chunk}`);
    const task = { job: '', card: {}, input: null, from: 0, to: 3, perform };
    for await (const result of resumable(journal, thisThread, task)) results.push(result);
    expect(results).toEqual(['χ0', 'χ1', 'χ2']);
    return { performed, said: said.join() };
  }

  it('resumes after a kill at any byte, and repeats no chunk that was whole', async () => {
    const folder = scratch();
    await run(folder);
    const whole = readFileSync(join(folder, 'journal'));
    for (let bytes = whole.indexOf('\n') + 1; bytes <= whole.length; bytes++) {
      writeFileSync(join(folder, 'journal'), whole.subarray(0, bytes));
      const kept = whole.subarray(0, bytes).toString().split('\n').length - 2;
      expect((await run(folder)).performed).toEqual([0, 1, 2].slice(kept));
      expect(readFileSync(join(folder, 'journal')).equals(whole)).toBe(true);
    }
  });

  it('goes on from a damaged line, and says so', async () => {
    const folder = scratch();
    await run(folder);
    writeFileSync(join(folder, 'journal'), read(folder, 'journal').replace('χ1', 'χ7'));
    expect(await run(folder)).toEqual({ performed: [1, 2], said: expect.stringMatching(/damaged from chunk 1/) });
  });

  it('of another card is set aside with its products', async () => {
    const folder = scratch();
    await run(folder);
    appendFileSync(join(folder, 'table'), 'of the first card');
    expect(await run(folder, 'other')).toEqual({ performed: [0, 1, 2], said: expect.stringMatching(/another card/) });
    expect(readdirSync(join(folder, 'earlier/1'))).toEqual(['journal', 'table']);
  });
});

describe('a folder', () => {
  const enter = (folder: string) => withFolder(folder, async () => 'entered');
  const leftBy = (pid: number, host = hostname(), secondsAgo = 0) => {
    const claim = `.claim-${encodeURIComponent(host)}-${pid}-1`;
    const folder = scratch({ [claim]: '', [`.result.${pid}.draft`]: 'half' });
    const then = Date.now() / 1000 - secondsAgo;
    utimesSync(join(folder, claim), then, then);
    return folder;
  };

  it('takes one run at a time, and is free after one that failed', async () => {
    const folder = scratch();
    await expect(withFolder(folder, () => enter(folder))).rejects.toThrow(InputError);
    expect(await enter(folder)).toBe('entered');
    expect(readdirSync(folder)).toEqual([]);
  });

  it('is taken over at once from a killed run, but not from one that lives or is on another machine', async () => {
    const { pid } = spawnSync('true');
    const abandoned = leftBy(pid);
    expect(await enter(abandoned)).toBe('entered');
    expect(readdirSync(abandoned)).toEqual([]);
    await expect(enter(leftBy(process.ppid))).rejects.toThrow(/Another run is writing into/);
    await expect(enter(leftBy(pid, 'elsewhere'))).rejects.toThrow(/Another run is writing into/);
  });

  it('is taken over from a killed run that had our process id, as in a container', async () => {
    expect(await enter(leftBy(process.pid, hostname(), process.uptime() + 1))).toBe('entered');
  });

  it('is taken over from another machine that has been silent for two minutes', async () => {
    expect(await enter(leftBy(process.ppid, 'elsewhere', 121))).toBe('entered');
  });
});
