# The least mean delay in a season of 32 weeks, with a false alarm in at most 5% of seasons.
model: {type: binomial, population: 1000000, before: 2.0e-5, during: 3.0e-5}
rule: {type: quickest, horizon: 33, alpha: 0.05}
