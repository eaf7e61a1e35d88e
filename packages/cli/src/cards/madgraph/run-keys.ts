// Every key of MadGraph5's leading-order run card, in lower case, with its default.

const each = <Value>(keys: string, value: Value): Record<string, Value> =>
  Object.fromEntries(keys.split(/\s+/).map((key) => [key, value]));

export const SINGLES = ['j', 'b', 'a', 'l'] as const;
export const PAIRS = ['jj', 'bb', 'll', 'aa', 'bj', 'aj', 'jl', 'ab', 'bl', 'al'] as const;

const LOWER_ENDS = [
  ...SINGLES.flatMap((kind) => [`pt${kind}`, `e${kind}`, `eta${kind}min`, `xpt${kind}`, `mm${kind}${kind}`]),
  ...PAIRS.map((pair) => `dr${pair}`),
  ...[1, 2, 3, 4].flatMap((place) => [`ptj${place}min`, `ptl${place}min`]),
  'misset ptheavy mmnl ptllmin htjmin ihtmin ht2min ht3min ht4min ptgmin xetamin deltaeta dsqrt_shat xqcut',
];
const UPPER_ENDS = [
  ...SINGLES.flatMap((kind) => [`pt${kind}max`, `e${kind}max`, `eta${kind}`, `mm${kind}${kind}max`]),
  ...PAIRS.map((pair) => `dr${pair}max`),
  ...[1, 2, 3, 4].flatMap((place) => [`ptj${place}max`, `ptl${place}max`]),
  'missetmax mmnlmax ptllmax htjmax ihtmax ht2max ht3max ht4max dsqrt_shatmax ktdurham ptlund',
];

/** The values with which no cut acts. */
export const NO_CUTS: Readonly<Record<string, number | string>> = {
  ...each(LOWER_ENDS.join(' '), 0),
  ...each(UPPER_ENDS.join(' '), -1),
  ...each('pt_min_pdg pt_max_pdg e_min_pdg e_max_pdg eta_min_pdg eta_max_pdg mxx_min_pdg', '{}'),
};

export const HONOURED: Readonly<Record<string, number | boolean | string>> = {
  ...NO_CUTS,
  ...{ ptj: 20, pta: 10, ptl: 10, etaj: 5, etaa: 2.5, etal: 2.5 },
  ...each('drjj drll draa draj drjl dral r0gamma dparameter', 0.4),
  ...{ xn: 1, epsgamma: 1, isoem: true, cutuse: 0, mxx_only_part_antipart: '{}' },
  ...{ cut_decays: false, bwcutoff: 15, maxjetflavor: 4 },
  ...{ nevents: 10_000, iseed: 0, event_norm: 'average', me_frame: '1,2' },
  ...{ lpp1: 1, lpp2: 1, ebeam1: 6500, ebeam2: 6500, polbeam1: 0, polbeam2: 0 },
  ...{ pdlabel: 'nn23lo1', pdlabel1: '', pdlabel2: '', lhaid: '230000' },
  ...each('fixed_ren_scale fixed_fac_scale fixed_fac_scale1 fixed_fac_scale2', false),
  ...each('scale dsqrt_q2fact1 dsqrt_q2fact2', 91.188),
  ...{ dynamical_scale_choice: -1, scalefact: 1 },
  ...{ ickkw: 0, alpsfact: 1, pdfwgt: true, auto_ptj_mjj: true, pdgs_for_merging_cut: '21,1,2,3,4,5,6' },
  ...{ asrwgtflavor: 5, chcluster: false, sde_strategy: 1 },
  ...{ use_syst: true, systematics_program: 'systematics', systematics_arguments: '', sys_pdf: '' },
};

/** They steer MadEvent's integration, its jobs or its files, or count only for beams that are refused. */
export const HARMLESS = new Set(
  `run_tag gridpack gridrun gseed python_seed time_of_flight bypass_check nhel limhel lhe_version clusinfo keep_log
  ptonium etaonium highestmult hmult issgridfile fixed_couplings mc_grouped_subproc job_strategy
  hard_survey tmin_for_channel second_refine_treshold survey_splitting survey_nchannel_per_job refine_evt_by_job
  small_width_treatment hel_recycling hel_filtering hel_splitamp hel_zeroamp global_flag aloha_flag
  matrix_flag vector_size nb_warp wrap_size vecsize_memmax cudacpp_backend floating_type allow_overshoot_events
  bias_parameters sys_scalefact sys_alpsfact sys_matchscale sys_scalecorrelation reweight_pdf pdf_set_min pdf_set_max
  ievo_eva evaorder eva_xcut fixed_extra_scale mue_ref_fixed mue_over_ref`.split(/\s+/),
);

/** With any other value than the first, these ask for what the second names. */
export const REFUSED: Readonly<Record<string, readonly [RegExp, string]>> = {
  ...each('nb_proton1 nb_proton2', [/^1$/, 'a beam of ions'] as const),
  ...each('nb_neutron1 nb_neutron2', [/^0$/, 'a beam of ions'] as const),
  ...each('mass_ion1 mass_ion2', [/^-1$/, 'a beam of ions'] as const),
  bias_module: [/^(none|dummy)$/i, 'a bias module in Fortran. Use weighted events, or slices of a cut'],
  custom_fcts: [/^(\[\s*\]|none)?$/i, 'functions in Fortran. A plugin can bring an observable or a scale'],
  boost_event: [/^(\.?f(alse)?\.?|none)$/i, 'a boost of the events in Python'],
  ktscheme: [/^1$/, "clustering by Pythia 6's pT"],
  d: [/^1$/, 'another radius in the clustering'],
  xmtcentral: [/^0$/, 'a cut on the clustered central process'],
};

/** Keys that only the card of an NLO run has, with the keys that they are at leading order. */
export const OF_NLO: Readonly<Record<string, readonly string[]>> = {
  ...each(
    `req_acc nevt_job req_acc_fo npoints_fo_grid niters_fo_grid npoints_fo niters_fo parton_shower shower_scale_factor
    fixed_qes_scale qes_ref_fixed qes_over_ref rw_rscale rw_fscale rw_rscale_down rw_rscale_up rw_fscale_down
    rw_fscale_up store_rwgt_info jetalgo iappl pineappl folding mcatnlo_delta gamma_is_j rphreco etaphreco lepphreco
    quarkphreco pdfscheme`,
    [],
  ),
  reweight_scale: ['use_syst'],
  mur_ref_fixed: ['scale'],
  muf_ref_fixed: ['dsqrt_q2fact1', 'dsqrt_q2fact2'],
  muf1_ref_fixed: ['dsqrt_q2fact1'],
  muf2_ref_fixed: ['dsqrt_q2fact2'],
  ...each('mur_over_ref muf_over_ref muf1_over_ref muf2_over_ref', ['scalefact']),
  jetradius: ['drjj'],
  etagamma: ['etaa'],
  mll_sf: ['mmll'],
};

/** NLO cuts that have no counterpart at leading order. */
export const NLO_CUTS = ['mll', 'drll_sf'];
