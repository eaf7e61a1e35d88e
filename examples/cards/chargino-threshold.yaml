# A threshold scan of chargino pairs, without and with initial-state radiation.
model: mssm
parameters: { tanbe: 10, xmu: -300, xm2: 200, 'amsn(1)': 150 }
process: e- e+ > chargino1 anti-chargino1
integration: { accuracy: 0.002 }
scan:
  - { over: sqrtS, values: [375, 380, 385, 390, 400, 420, 450, 500] }
  - { over: isr, values: [0, 1] }
