package org.epionset.program.job;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.epionset.program.job.KillRun.Fault;
import org.junit.jupiter.api.Test;

/** Runs only with the soak profile. */
class RecoverySoak {
  @Test
  void noAlarmIsLostOrRepeatedAfterManyRandomKills() throws IOException {
    long seed = Long.getLong("soak.seed", 1);
    List<Fault> faults =
        new Random(seed)
            .ints(Integer.getInteger("soak.kills", 20), 0, 3)
            .mapToObj(List.of(Fault.values())::get)
            .toList();
    System.out.println("Killing " + faults);
    try (KillRun drill =
        new KillRun(
            "soak",
            seed,
            faults.size(),
            Boolean.parseBoolean(System.getProperty("soak.areas", "true")))) {
      drill.survive(faults, System.getProperty("soak.backend", "rocksdb"));
    }
  }
}
