# The example of the GRACE/SUSY paper, with initial-state radiation. The beams' own photons go down the beam pipe, and
# the cuts keep the photon of the process apart from them.
model: mssm
parameters: { tanbe: 10, xmu: -300, xm2: 200, 'amsn(1)': 150 }
process:
  initial: [electron, positron]
  final: [photon, chargino1, anti-chargino1]
  orders: { ELWK: 3, QCD: 0 }
sqrtS: 1000
beams: { isr: true }
cuts:
  - { on: energy, legs: [3], min: 1 }
  - { on: cosTheta, legs: [3], min: -0.99, max: 0.99 }
integration: { accuracy: 0.002 }
events: { count: 10000 }
seed: 1
