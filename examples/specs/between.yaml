# The best chance of an alarm while the epidemic, which lasts 10 weeks on average, is still on.
model: {type: negative-binomial, before: 20, during: 40, size: 10}
rule: {type: between, p1: 0.93, p2: 0.9}
