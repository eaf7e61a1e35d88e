import 'reflect-metadata';
import { container, type DependencyContainer } from 'tsyringe';
import { didYouMean, InputError } from '../support/errors/index.js';
import type { Plugin } from './plugin.js';

/** The injection tokens: one for each kind of thing that a plugin can bring. */
const TOKENS = {
  models: Symbol('model'),
  extensions: Symbol('model extension'),
  modelReaders: Symbol('model reader'),
  kinematics: Symbol('kinematics'),
  observables: Symbol('observable'),
  integrators: Symbol('integrator'),
  eventWriters: Symbol('event format'),
  executors: Symbol('executor'),
  beams: Symbol('beams'),
  scales: Symbol('scale'),
  eventTransforms: Symbol('event transform'),
} as const;

export type Part = keyof typeof TOKENS;
type EntryOf<P extends Part> = NonNullable<Plugin[P]>[number];

/** Each part of a plugin, with the noun for one of its entries. */
export const PARTS = (Object.keys(TOKENS) as Part[]).map((part) => ({ part, noun: TOKENS[part].description! }));

export interface Registered<P extends Part> {
  readonly plugin: string;
  readonly entry: EntryOf<P>;
}

/** An entry that is newer than the first release gives way to a plugin that has taken its name. */
const yields = (entry: object): boolean => 'yields' in entry && entry.yields === true;

/** What the plugins of one run provide. Each registry has a container of its own, so runs share no state. */
export class Registry {
  private readonly container: DependencyContainer = container.createChildContainer();
  private readonly yielded = new Set<object>();

  /** @param files Those of a card's `plugins` that are among these, where that is known. */
  constructor(
    readonly plugins: readonly Plugin[],
    readonly files?: readonly string[],
  ) {
    for (const plugin of plugins) {
      for (const { part } of PARTS) {
        for (const entry of plugin[part] ?? []) this.register(part, { plugin: plugin.name, entry });
      }
    }
  }

  all<P extends Part>(part: P): Registered<P>[] {
    if (!this.container.isRegistered(TOKENS[part])) return [];
    return this.container.resolveAll<Registered<P>>(TOKENS[part]).filter((each) => !this.yielded.has(each));
  }

  /** @param place Where the card names it, for the error. */
  get<P extends Part>(part: P, name: string, place?: readonly (string | number)[]): EntryOf<P> {
    const found = this.find(part, name);
    if (found) return found.entry;
    const names = this.all(part).map(({ entry }) => entry.name);
    throw new InputError(`Unknown ${TOKENS[part].description} "${name}".${didYouMean(name, names)}`, place);
  }

  private find<P extends Part>(part: P, name: string): Registered<P> | undefined {
    return this.all(part).find(({ entry }) => entry.name.toLowerCase() === name.toLowerCase());
  }

  private register<P extends Part>(part: P, registered: Registered<P>): void {
    const { plugin, entry } = registered;
    const rival = this.find(part, entry.name);
    if (rival && yields(entry)) return;
    if (rival && yields(rival.entry)) this.yielded.add(rival);
    else if (rival) {
      const claim = `the ${TOKENS[part].description} "${entry.name}"`;
      throw new InputError(`Plugin "${plugin}" claims ${claim}, which plugin "${rival.plugin}" has taken.`);
    }
    this.container.register(TOKENS[part], { useValue: registered });
  }
}
