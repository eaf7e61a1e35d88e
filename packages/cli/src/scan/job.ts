import type { Job } from '@grace-susy/core';
import { refuseChanges, spectrumSource } from '../execution/sources.js';
import { axesOf } from './axes.js';
import { computePoint, pointCards, type PointResult } from './point.js';

/** A chunk is one point. */
export const scanJob: Job<null, PointResult> = (card, registry) => {
  const cardAt = pointCards(card, axesOf(card), registry);
  const sources = spectrumSource(card);
  return (_, point) => {
    const result = computePoint(cardAt(point), registry);
    // Each point reads the spectrum anew.
    refuseChanges({ card, sources });
    return result;
  };
};
