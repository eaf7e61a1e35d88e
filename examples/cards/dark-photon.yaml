# Dark fermions and a photon, in a model in the UFO format. Its parameters go by the names in its parameters.py.
ufo: ../ufo/dark-photon
parameters: { MAp: 4, eps: 0.001 }
widths: auto
process: e- e+ > chi chi~ a
sqrtS: 10.58
cuts:
  - { on: pt, each: a, min: 1 }
