package org.epionset.engine.plugin.score;

import java.util.List;

/**
 * One watch's totals in a backtest, in words and tables.
 *
 * @param kicker says what each judgement was allowed to know
 * @param conclusion says which method did best, and which alpha to set
 * @param methods the watch as it is set first, and then its rivals
 * @param sweep the watch at several alphas; empty if it has none
 */
public record Comparison(
    String kicker,
    String headline,
    String story,
    String conclusion,
    String footnote,
    List<? extends Tally> methods,
    List<? extends Tally> sweep) {}
