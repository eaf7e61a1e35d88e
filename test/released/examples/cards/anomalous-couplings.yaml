# τ pairs from two photons, with an anomalous magnetic moment.
model: sm
plugins: [../plugins/anomalous-couplings.js]
parameters: { tauAnomaly: 0.01, higgsPhotonOdd: 0 }
process: { initial: [photon, photon], final: [tau-, tau+] }
sqrtS: 50
