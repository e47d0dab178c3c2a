# The best chance of naming the first epidemic week and the first week after it, both exactly.
model: {type: log-normal, before: 100, during: 300, after: 80, sigma: 0.3}
rule: {type: both, p1: 0.93, p2: 0.9}
