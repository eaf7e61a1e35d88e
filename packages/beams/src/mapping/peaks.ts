/** A shape in L = ln(ŝ/s) that the cross section has. */
export interface Peak {
  /** The L between two others that has this share of the shape below it. */
  draw(from: number, to: number, variable: number): number;
  /** With which `draw` gives this L. */
  density(from: number, to: number, log: number): number;
}

/** @param width Γ/M, which is the half width in L. */
export function breitWigner(centre: number, width: number): Peak {
  const angle = (log: number): number => Math.atan((log - centre) / width);
  return {
    draw: (from, to, variable) => centre + width * Math.tan(angle(from) * (1 - variable) + angle(to) * variable),
    density: (from, to, log) => width / (((log - centre) ** 2 + width * width) * (angle(to) - angle(from))),
  };
}

/** Even in ln ŝ, for a cross section that falls as 1/ŝ. */
export const continuum: Peak = {
  draw: (from, to, variable) => from + variable * (to - from),
  density: (from, to) => 1 / (to - from),
};

/** δ(L − centre). Its density is per unit of that δ function. */
export const onShell = (centre: number): Peak => ({ draw: () => centre, density: () => 1 });
