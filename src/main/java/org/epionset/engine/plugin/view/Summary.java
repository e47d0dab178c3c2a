package org.epionset.engine.plugin.view;

import java.util.List;

/**
 * A panel in a few sentences and numbers.
 *
 * @param asOf the period that the tiles describe
 * @param tiles every series once, by its state in that period
 * @param line the cells of a season's row in the table of all seasons
 */
public record Summary(
    String headline, String story, String asOf, List<Tile> tiles, List<String> line) {}
