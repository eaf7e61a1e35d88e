import { type Channel, InputError, type Kinematics, type Plugin } from '@grace-susy/core';
import { PARTS } from '@grace-susy/core/host';
import { causeOf } from '../terminal/wording.js';

/** A stand-in for an object, whose methods put `title` before any error that they throw. They work on whole batches. */
function answering<Subject extends object>(subject: Subject, title: string): Subject {
  return new Proxy(Object.create(subject), {
    get(_, key) {
      const member = Reflect.get(subject, key);
      if (typeof member !== 'function') return member;
      return (...parts: unknown[]) => {
        try {
          return member.apply(subject, parts);
        } catch (error) {
          // Such an error is about the card, or names its source already.
          if (error instanceof InputError) throw error;
          throw new InputError(`${title} threw in ${String(key)}(): ${causeOf(error)}`);
        }
      };
    },
  });
}

function answeringKinematics(kinematics: Kinematics, title: string): Kinematics {
  const create: Kinematics['create'] = (context) => {
    const phaseSpace = kinematics.create(context);
    const { dimensions, channels } = phaseSpace ?? {};
    const isChannel = (channel?: Channel): boolean => typeof channel?.generate === 'function';
    if (
      !Number.isInteger(dimensions) ||
      !Array.isArray(channels) ||
      channels.length === 0 ||
      !channels.every(isChannel)
    ) {
      throw new InputError(`${title}: create() must return { dimensions, channels: [{ generate }] }.`);
    }
    return {
      dimensions,
      wildDimensions: phaseSpace.wildDimensions,
      channels: channels.map((channel) => answering(channel, title)),
      partition: answering(phaseSpace, title).partition,
    };
  };
  return Object.create(kinematics, { create: { value: create } });
}

/** The plugin, such that an error from its code names it and the entry. `buildModel` does the same for models. */
export function blameable(plugin: Plugin): Plugin {
  const parts = PARTS.filter(({ part }) => part !== 'models' && part !== 'extensions').map(({ part, noun }) => {
    const entries = plugin[part]?.map((entry) => {
      const title = `Plugin "${plugin.name}", ${noun} "${entry.name}"`;
      return answering(part === 'kinematics' ? answeringKinematics(entry as Kinematics, title) : entry, title);
    });
    return [part, entries];
  });
  return { ...plugin, ...Object.fromEntries(parts) };
}
