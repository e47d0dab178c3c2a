/** A watch's part in calibration, and its plans in their stored form. */
package org.epionset.engine.plugin.plan;
