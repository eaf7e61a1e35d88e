# e⁻e⁻ → W⁻W⁻, which changes lepton number by two, and so needs a Majorana neutrino.
model: heavy-neutrino
plugins: [../plugins/heavy-neutrino.js]
parameters: { heavyNeutrinoMass: 300, neutrinoMixing: 0.03 }
process: { initial: [e-, e-], final: [W-, W-] }
sqrtS: 500
