package org.epionset.math.rule;

/**
 * A rule's running statistic, in terms that explain an alarm. The three probabilities are of the
 * step just taken, and add up to 1.
 *
 * @param likeliestChange the likeliest first step after the change that the rule is looking for
 * @param beforeCandidate with duringCandidate, the most probable pair of laws, each from 0
 */
public record Reading(
    double statistic,
    double boundary,
    double before,
    double during,
    double after,
    int likeliestChange,
    int beforeCandidate,
    int duringCandidate) {}
