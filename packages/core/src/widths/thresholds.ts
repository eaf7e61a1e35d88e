// Every number on which the treatment of widths turns, each with its reason. docs/widths.md has the rules.

// Which width a particle has.

/** A width may lie this far below the sum of its partial widths. Corrections beyond tree level are at least as large. */
export const CONSISTENCY = 0.02;
/** Γ/M below which decays into three can matter. They cost a factor α/4π against one into two, which stays below M. */
export const NARROW = 1e-3;
/** Γ/M below which decays into four can matter, by a further such factor and their smaller phase space. */
export const VERY_NARROW = 1e-7;
/** Γ/M above which a fixed width in a propagator no longer describes a particle. */
export const BROAD = 0.3;
/** A mass that moves by this share of the energy released shows in a width, which goes as up to its eighth power. */
export const MASS_SHIFT = 1e-3;

// What a computed width counts.

/** Further channels are left out once their estimates add up to less than this share of the two-body width. */
export const NEGLIGIBLE_CHANNELS = 1e-2;
/** The same beside other channels of their own kind, and the least part of a channel that quadrature can resolve. */
export const NEGLIGIBLE_RATE = 1e-4;
/** Within this many widths of its threshold, a decay into an unstable particle is no longer its on-shell value. */
export const NEAR_THRESHOLD = 5;
/** The estimate of a loop decay, over the computed width, from which on it gets a warning. It holds to a factor of ten. */
export const LOOP_SHARE = 0.1;
/** In GeV: hadrons, as far as they close a decay into quarks. */
export const HADRONS = {
  pion: 0.135,
  nucleon: 0.938,
  /** A quark above this mass is strange or heavier, and makes no pion. */
  flavoured: 0.05,
  /** What the lightest meson adds to the mass of such a quark: 0.40 for the kaon, and more for D and B. */
  binding: 0.4,
  /** Heavier coloured particles are no quarks that make hadrons. */
  heaviest: 10,
  /** With less energy than this, single hadrons and resonances decide a rate, not quarks. */
  continuum: 1.5,
};

// Which lines have a width.

/** Further from its pole than this share of its mass, a line does not feel an error in a width of a few per cent of it. */
export const NEAR_POLE = 0.25;
/**
 * Lines that stay below this share of their mass get no computed width. A true self-energy has next to no imaginary
 * part there, and unequal widths would spoil the cancellation between two heavy states that mix.
 */
export const FAR_BELOW = 0.5;
/** This many M Γ from its pole, a width changes the square of a propagator by 10⁻³, and the line is no resonance. */
export const OFF_PEAK = 30;
/** Two states that can stand in one line. Their fixed widths misstate its rate by up to (Γ/2ΔM)². */
export const CLOSE = {
  /** With masses this many widths apart, that is 0.25 %. */
  widths: 10,
  /** They are further apart than this share of the heavier mass only if one is too broad for any fixed width. */
  share: 0.5,
  /** Γ₁₂/√(Γ₁Γ₂) below this is rounding: the two share no decay, as a scalar and a pseudoscalar do not. */
  rounding: 1e-9,
};
/** Lines that need no computed width, which saves time and changes no result. */
export const IDLE = {
  /** They stay this share of their mass away from the pole. */
  offShell: 0.05,
  /** Their graphs are below this share of |M|². */
  inRun: 1e-5,
  /** The same on the very peak of a known width, or near a pole that only an exported amplitude may reach. */
  elsewhere: 1e-3,
  /** With more graphs, finding that out costs more than the widths. */
  graphs: 200,
};
/** Γ/M of a muon or a τ lies below this, and disturbs no Ward identity even at the Q² of an electron's mass. */
export const WEAK_DECAY = 1e-11;
/** In GeV². A width that breaks the Ward identity of a vector errs by up to Γ²/Q², and weak widths are about 2 GeV. */
export const NEARLY_REAL = 50;
/** √s/M above which longitudinal bosons amplify a width, by up to sΓ/M³. At this, W⁺W⁻ scattering is off by 0.1 %. */
export const HIGH_ENERGY = 10;
/** In GeV: the heaviest particle whose decay is cut by default. Above the charm quark, and below the τ, which users do decay. */
export const LONG_LIVED = 1.6;

// What the run's check reports.

/** The change of a rate that gets a warning. Schemes that keep gauge invariance differ by about Γ/M among themselves. */
export const NOTICEABLE = 0.02;
/** The same against the overall factor, which damps the graphs beside a resonance and so loses up to a tenth. */
export const OVERALL_FACTOR = 0.15;
/** A model that differs between gauges by less has only rounded couplings, or light masses beside their Yukawa masses. */
export const GAUGE_FAULT = 1e-4;
