export type Accent = 'tilde' | 'bar' | 'hat';

/** One piece of a formula, as TeX sees it. */
export interface Atom {
  /** A mathematical character, a group, or upright words. */
  readonly nucleus: string | readonly Atom[] | { readonly words: string };
  /** A font command of plain LaTeX, such as `mathrm`. */
  readonly font?: string;
  readonly accent?: Accent;
  readonly sub?: readonly Atom[];
  readonly sup?: readonly Atom[];
}

/** The characters that TeX names and that the PostScript fonts have too, as "command character". */
const NAMED = `
  alpha α, beta β, gamma γ, delta δ, varepsilon ε, epsilon ε, zeta ζ, eta η, theta θ, vartheta ϑ, iota ι, kappa κ,
  lambda λ, mu μ, nu ν, xi ξ, pi π, varpi ϖ, rho ρ, sigma σ, varsigma ς, tau τ, upsilon υ, phi ϕ, varphi φ, chi χ,
  psi ψ, omega ω, Gamma Γ, Delta Δ, Theta Θ, Lambda Λ, Xi Ξ, Pi Π, Sigma Σ, Upsilon Υ, Phi Φ, Psi Ψ, Omega Ω,
  ell ℓ, pm ±, prime ′, ast ∗, star ∗, dagger †, to →, rightarrow →, times ×, cdot ⋅, surd √, infty ∞, approx ≈,
  sim ∼, leq ≤, geq ≥, perp ⊥`;

const pairs = (): [string, string][] => NAMED.split(',').map((pair) => pair.trim().split(' ') as [string, string]);

export const characterNamed = (command: string): string | undefined => pairs().find(([name]) => name === command)?.[1];

export const commandFor = (character: string): string | undefined =>
  pairs().find(([, named]) => named === character)?.[0];

export const isGroup = (nucleus: Atom['nucleus']): nucleus is readonly Atom[] => Array.isArray(nucleus);
