package org.epionset.program.job;

import java.io.IOException;
import java.util.List;
import org.epionset.program.job.KillRun.Fault;
import org.junit.jupiter.api.Test;

class ClusterRecoveryIT {
  @Test
  void noAlarmIsLostOrRepeatedWhenEachProcessIsKilled() throws IOException {
    try (KillRun drill = new KillRun("cluster-recovery", 1, 3, false)) {
      drill.survive(List.of(Fault.TASK_MANAGER, Fault.BROKER, Fault.JOB_MANAGER), "heap");
    }
  }
}
