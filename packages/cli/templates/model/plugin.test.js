import assert from 'node:assert/strict';
import { test } from 'node:test';
import { grace } from './run-grace.js';

test('the model is hermitian and gauge invariant, and keeps charge and colour', () => {
  assert.ok(grace('verify .').passed);
});

test('X decays to massless muons at the rate g² M / 24π', () => {
  const { value } = grace('integrate card.yaml --process "X > mu- mu+" --set muonMass=0');
  assert.ok(Math.abs(value / ((0.3 ** 2 * 400) / (24 * Math.PI)) - 1) < 1e-6);
});
