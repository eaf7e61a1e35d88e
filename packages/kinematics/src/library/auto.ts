import type { Kinematics } from '@grace-susy/core';
import { phaseSpaceOfGraphs } from '../channels/phase-space.js';

export const auto: Kinematics = {
  name: 'auto',
  description: 'Channels from the propagators of the process, for any number of legs',
  takesEnergies: true,
  takesMasses: true,
  create: (context) => phaseSpaceOfGraphs(context, () => true),
};
