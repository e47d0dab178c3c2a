package org.epionset.engine.plugin.view;

import java.util.List;
import java.util.Map;
import org.epionset.engine.plugin.WatchType;

/**
 * One watch's part of a page.
 *
 * @param panels one for each season, or one time line; none if the watch has nothing to show
 * @param method the values that the watch's template method.mustache asks for
 */
public record Part(WatchType type, List<Panel> panels, Map<String, Object> method) {}
