# The width of t → W⁺s, which is in proportion to |V_ts|².
model: sm-ckm
plugins: [../plugins/quark-mixing.js]
process: { initial: [t], final: [W+, s] }
