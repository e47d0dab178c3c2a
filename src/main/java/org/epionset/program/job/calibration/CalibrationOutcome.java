package org.epionset.program.job.calibration;

import java.io.Serializable;
import java.util.List;
import org.epionset.engine.plugin.plan.CalibrationNotes;

/** How one series' calibration went, and how its plans differ from those that were deployed. */
public record CalibrationOutcome(CalibrationNotes notes, List<String> changes)
    implements Serializable {}
