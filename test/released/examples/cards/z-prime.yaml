# Muon pairs below the resonance of a Z′. Its width is computed from the plugin's vertices.
model: sm
plugins: [../plugins/z-prime.js]
parameters: { zPrimeMass: 1500, zPrimeCoupling: 0.2 }
process: { initial: [e-, e+], final: [mu-, mu+] }
sqrtS: 1400
