# A point for `grace gauge --all` with every vertex and every CP phase of the MSSM switched on.
model: mssm
parameters:
  C4: 0.11
  C9: -0.07
  C10: 0.05

  upMass: 2.1
  downMass: 3.3
  charmMass: 5.2
  strangeMass: 4.1
  electronMass: 1.2
  muonMass: 2.6

  muPhase: 0.7
  M1Phase: 1.1
  M2Phase: -0.3
  M3Phase: 2.1

  # These pairs are given by soft terms. The others mix by an angle, and get a complex A through μ.
  softQ3: 520
  softU3: 450
  At: 400
  AtPhase: -2.2
  Ab: 900
  AbPhase: 0.5
  Atau: 700
  AtauPhase: 1.3
  Ac: 800
  AcPhase: 0.9
  Amu: 600
  AmuPhase: -1.4
  supAngle: 0.6
  sdownAngle: 1.1
  selectronAngle: 0.8
  sstrangeAngle: 1.2
