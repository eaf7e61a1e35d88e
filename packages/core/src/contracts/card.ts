import type { WidthScheme } from './amplitude.js';
import type { IntegrationOptions } from './integrator.js';
import type { Helicity } from './particle.js';

/** A name, an alias or a PDG code. */
export type ParticleWord = string | number;

/** A limit on the power of a coupling order. */
export interface OrderBound {
  readonly order: string;
  readonly relation: '<=' | '==' | '>';
  readonly power: number;
}

/** One line of a card's `process`. A word is a particle, or a label that stands for several. */
export interface ProcessCard {
  readonly initial: readonly ParticleWord[];
  readonly final: readonly ParticleWord[];
  readonly orders?: Readonly<Record<string, number>>;
  /** By leg, from 1. */
  readonly helicities?: Readonly<Record<string, readonly Helicity[]>>;
  /** By initial leg: the degree of longitudinal or circular polarisation, from −1 to 1, or a linear one. */
  readonly polarisation?: Readonly<Record<string, number | { readonly linear: number; readonly angle?: number }>>;
  /** On the amplitude, beside the exact `orders`. */
  readonly bounds?: readonly OrderBound[];
  /** On the terms of the squared amplitude. */
  readonly squaredOrders?: readonly OrderBound[];
  /** Upper bounds on the production and all its decays together. */
  readonly totalBounds?: readonly OrderBound[];
  /** Whether only the lowest WEIGHTED order counts at which any of the line's subprocesses has a graph. */
  readonly lowestOrder?: boolean;
  /** `> A B | C >`: a graph has all the particles of one of these lists as s-channel lines. */
  readonly through?: readonly (readonly ParticleWord[])[];
  /** `/`: neither these nor their antiparticles are exchanged. */
  readonly without?: readonly ParticleWord[];
  /** `$$`: these flow to the final state in no s-channel line. */
  readonly withoutSChannel?: readonly ParticleWord[];
  /** `$`: as s-channel lines, these are kept off their peaks. */
  readonly offShell?: readonly ParticleWord[];
  /** Decays of final particles, each with one initial particle, and perhaps decays of its own. */
  readonly decays?: readonly ProcessCard[];
  /** What its events carry; else the position of the line, from 1. */
  readonly number?: number;
}

export interface BeamCard {
  /** `p`, `p~` or a particle of the model. */
  readonly particle?: ParticleWord;
  /** In GeV, in the laboratory. */
  readonly energy?: number | 'rest';
  /** An LHAPDF6 set: a name or number, `NAME/member`, or the path of a folder or archive. */
  readonly pdf?: string | number;
  readonly isr?: boolean;
  /** The relative width of a Gaussian in the energy. */
  readonly spread?: number;
  /** A CIRCE2 file with the spectrum of both beams. */
  readonly spectrum?: string;
  /** The √s in GeV of the file's design that is taken, and scaled to that of the run. */
  readonly spectrumEnergy?: number;
  /** Equivalent photons, up to a virtuality in GeV². */
  readonly photons?: { readonly q2Max: number };
  /** Back-scattered laser photons. */
  readonly laser?: { readonly x: number };
}

export type EventNorm = 'mean' | 'sum' | 'unit';

/** In GeV, or the name of a `Scale`. */
export type ScaleWord = number | string;

/** Decays all that is left, as `auto` does, but for these. A word or a line also stands for its conjugate. */
export interface DecaysCard {
  /** The particles that stay undecayed. */
  readonly keep?: readonly ParticleWord[];
  /** The only channels of their parents. */
  readonly only?: readonly ProcessCard[];
}

export interface ScaleCard {
  readonly renormalisation?: ScaleWord;
  readonly factorisation?: ScaleWord;
  /** On those of the two that are not fixed. */
  readonly factor?: number;
  /** Whether they are taken of what a chain's decays leave, and not of its production. */
  readonly afterDecays?: boolean;
}

/** Prepares samples with different numbers of jets for a shower, which removes their overlap. */
export interface MergingCard {
  /** MLM, or CKKW-L in the kT of the partons or in the pT of Pythia's shower. */
  readonly scheme: 'mlm' | 'kt' | 'lund';
  /** In GeV: no radiated parton is resolved below it. */
  readonly scale: number;
  /** What counts as a parton; else all light, coloured particles. */
  readonly partons?: ParticleWord | readonly ParticleWord[];
  /** Of `kt`. */
  readonly radius?: number;
  /** Of `mlm`: whether αs and the densities are taken at the scale of each emission, or αs alone, or neither. */
  readonly reweight?: 'all' | 'coupling' | 'none';
  /** Of `mlm`: on the scale of αs at each emission. */
  readonly emissionFactor?: number;
  /** Of `mlm`: whether a beam's gluon that turns into a quark radiates only below that emission. It does by default. */
  readonly limitsGluons?: boolean;
}

/** How a point is clustered along its graphs, for the scale `clustered` and for MLM merging. */
export interface ClusteringCard {
  /** What makes a jet; else the partons of an MLM merging, or all light, coloured particles. */
  readonly partons?: ParticleWord | readonly ParticleWord[];
  /** What makes no jet, and still gets αs at the scale of its emission under MLM merging. */
  readonly reweighted?: ParticleWord | readonly ParticleWord[];
  /** The odds of the graph that a point is taken to come from: its square, or that of its propagators. */
  readonly odds?: 'squares' | 'propagators';
  /** Whether the clustering always follows that graph. */
  readonly followsGraph?: boolean;
}

export interface VariationsCard {
  /** The seven points at which μR and μF are halved or doubled. */
  readonly scale?: boolean;
  /** Every member of the set of densities. */
  readonly pdf?: boolean;
  /** Other parameter points. */
  readonly points?: readonly {
    readonly name: string;
    readonly parameters: Readonly<Record<string, number>>;
    /** By particle, in place of the card's. */
    readonly widths?: Readonly<Record<string, number | 'auto'>>;
  }[];
}

/** An observable of some legs, counted from 1; or, with no `legs`, of final particles by name or label. */
export interface ObservableCard {
  readonly on: string;
  readonly legs: readonly number[];
  /** Every final particle of these names or labels, one by one. */
  readonly each?: ParticleWord | readonly ParticleWord[];
  /** Every pair of them. One word stands for both. */
  readonly pairs?: readonly ParticleWord[];
  /** All of them together. */
  readonly all?: ParticleWord | readonly ParticleWord[];
  /** Only those with these places in pT, from 1; with `pairs`, one place for each word. */
  readonly hardest?: number | readonly number[];
  /** Only the `pairs` of a particle and its antiparticle. */
  readonly sameFlavour?: boolean;
  /** False spares the products of a chain's decays. */
  readonly decayProducts?: boolean;
  /** Of `isolation`: the radius of the cone, the power of its profile, and the particles that count in it. */
  readonly radius?: number;
  readonly exponent?: number;
  readonly from?: ParticleWord | readonly ParticleWord[];
}

export interface CutCard extends ObservableCard {
  readonly min?: number;
  readonly max?: number;
}

export interface AxisCard extends CutCard {
  readonly bins?: number;
  readonly log?: boolean;
}

/** An original plot is filled by integration and events, an additional one by events alone. */
export interface PlotCard {
  readonly title?: string;
  readonly kind?: 'original' | 'additional';
}

export interface GraphSelection {
  /** Numbers, as `grace graphs` lists them in the card's gauge. */
  readonly only?: readonly number[];
  /** Keeps the graphs that exchange any of these. */
  readonly with?: readonly ParticleWord[];
  /** Drops the graphs that exchange any of these. */
  readonly without?: readonly ParticleWord[];
}

/** `over` is a parameter, `sqrtS` or `slha`. Give `values`, or `from`, `to` and `points`. */
export interface ScanAxis {
  readonly over: string;
  readonly values?: readonly (number | string)[];
  readonly from?: number;
  readonly to?: number;
  readonly points?: number;
  readonly log?: boolean;
}

/** Everything that decides a result, as plain JSON, with absolute paths. Threads and cluster jobs start from it. */
export interface Card {
  readonly title?: string;
  readonly model?: string;
  /** The folder or the archive of a UFO model, in place of `model`. */
  readonly ufo?: string;
  /** A restriction card of that model: the NAME of its restrict_NAME.dat, or an absolute path. */
  readonly restriction?: string;
  readonly plugins?: readonly string[];
  readonly slha?: string;
  readonly parameters?: Readonly<Record<string, number>>;
  readonly widths?: 'auto' | Readonly<Record<string, number | 'auto'>>;
  readonly widthScheme?: WidthScheme | 'auto';
  /** The first line, where the card has a list. */
  readonly process?: ProcessCard;
  /** The other lines of that list. */
  readonly addProcesses?: readonly ProcessCard[];
  /** Whether two lines may have a subprocess in common, which then counts twice. */
  readonly allowOverlap?: boolean;
  readonly labels?: Readonly<Record<string, readonly ParticleWord[]>>;
  readonly resonances?: 'breit-wigner' | 'on-shell';
  /** How many widths from its mass a resonance may be. */
  readonly resonanceWindow?: number;
  readonly decays?: 'auto' | DecaysCard;
  readonly graphs?: GraphSelection;
  readonly gauge?: 'unitary' | 'covariant';
  /** By vector boson. Giving it implies the covariant gauge. */
  readonly xi?: Readonly<Record<string, number>>;
  readonly sqrtS?: number;
  /** One entry for both, or two. */
  readonly beams?: readonly BeamCard[];
  readonly scale?: ScaleWord | ScaleCard;
  /** Whose αs counts where the densities bring one. */
  readonly runningCoupling?: 'beams' | 'model';
  readonly merging?: MergingCard;
  readonly clustering?: ClusteringCard;
  readonly variations?: VariationsCard;
  readonly kinematics?: string | number;
  readonly cuts?: readonly CutCard[];
  readonly symmetryFactor?: boolean;
  readonly integrator?: string;
  readonly integration?: IntegrationOptions;
  readonly events?: {
    readonly count?: number;
    readonly format?: string;
    readonly gzip?: boolean;
    readonly mxtry?: number;
    /** Whether events keep the weights of their points. */
    readonly weighted?: boolean;
    /** Whether the result is the mean or the sum of the weights in the file, or equal weights are ±1. */
    readonly norm?: EventNorm;
  };
  readonly histograms?: readonly (PlotCard & AxisCard)[];
  readonly scatterPlots?: readonly (PlotCard & { readonly x: AxisCard; readonly y: AxisCard })[];
  /** Whether the paper's default plots are filled too. */
  readonly defaultPlots?: boolean;
  readonly scan?: readonly ScanAxis[];
  readonly seed?: number;
  /** Whether the kernels are compiled for this machine. */
  readonly native?: boolean;
  readonly momenta?: readonly (readonly (readonly number[])[])[];
}

/** A card as people write it: keys in any spelling, numbers with units, a process as a line or a list. */
export type CardInput = Card | Readonly<Record<string, unknown>>;
