# Top pairs at the LHC. One decays to a lepton and the other to jets, with all spin correlations.
model: sm
process: p p > t t~, (t > b W+, W+ > l+ vl), (t~ > b~ W-, W- > j j)
sqrtS: 13600
variations: { scale: true }
integration: { accuracy: 0.01 }
events: { count: 1000 }
