# The baseline is one of three and the epidemic one of four, the milder being likelier.
model:
  type: negative-binomial
  size: 10
  beforeCandidates: [15, 20, 25]
  duringCandidates: [40, 55, 80, 120]
rule:
  type: uncertain
  precision: 2
  p: 0.93
  weight:
    - [4, 3, 2, 1]
    - [8, 6, 4, 2]
    - [4, 3, 2, 1]
