import assert from 'node:assert/strict';
import { test } from 'node:test';
import { grace } from './run-grace.js';

test('points are on shell, conserve momentum and fill the volume of phase space', () => {
  assert.ok(grace('verify .').passed);
});

test('the cross section agrees with that of the built-in kinematics', () => {
  const [ours, theirs] = [grace('integrate card.yaml'), grace('integrate card.yaml --kinematics auto')];
  assert.ok(Math.abs(ours.value - theirs.value) < 4 * Math.hypot(ours.uncertainty, theirs.uncertainty));
});
