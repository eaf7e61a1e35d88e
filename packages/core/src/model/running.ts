/** The masses in GeV below which the b and the c no longer count. */
const [BOTTOM, CHARM] = [4.7, 1.42];
/** αs keeps its value below this scale, in GeV, and so never meets its Landau pole. */
const FROZEN_BELOW = 1;

/** At two loops, z = 1/αs obeys dz/d ln μ² = b₀ (1 + c/z). Newton's method solves the integral of that. */
function evolve(start: number, from: number, to: number, flavours: number): number {
  const b0 = (33 - 2 * flavours) / (12 * Math.PI);
  const c = (153 - 19 * flavours) / (2 * Math.PI * (33 - 2 * flavours));
  const oneLoop = start + 2 * b0 * Math.log(to / from);
  let z = oneLoop;
  for (let step = Infinity; Math.abs(step) > 1e-9 * z; z -= step) {
    step = (z - oneLoop - c * Math.log((z + c) / (start + c))) * (1 + c / z);
  }
  return z;
}

/** αs at a scale in GeV, at two loops with at most five flavours, from its value at the mass of the Z. */
export function runningAlphaS(atZ: number, zMass: number): (scale: number) => number {
  if (atZ === 0) return () => 0;
  const atBottom = evolve(1 / atZ, zMass, BOTTOM, 5);
  const atCharm = evolve(atBottom, BOTTOM, CHARM, 4);
  return (scale) => {
    if (scale >= BOTTOM) return 1 / evolve(1 / atZ, zMass, scale, 5);
    if (scale >= CHARM) return 1 / evolve(atBottom, BOTTOM, scale, 4);
    return 1 / evolve(atCharm, CHARM, Math.max(scale, FROZEN_BELOW), 3);
  };
}
