# The best chance of an alarm in the first epidemic week or the two after it.
# The onset comes after 1 / (1 - p), about 14, weeks on average.
model: {type: negative-binomial, before: 20, during: 40, size: 10}
rule: {type: window, p: 0.93, late: 2, early: 0}
