package org.epionset.program.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.epionset.edge.config.Secrets;
import org.epionset.edge.config.ServeSettings;
import org.junit.jupiter.api.Test;

class GateTest {
  @Test
  void onLoopbackOnlyItsOwnNamesAndAProxysAreServed() {
    Gate gate = new Gate(new ServeSettings("127.0.0.1", 0, null, List.of("Epi.example")));
    assertThat(List.of("127.0.0.1:8080", "LOCALHOST", "[::1]:1", "epi.example:443"))
        .allMatch(gate::allowsHost);
    assertThat(Arrays.asList("other.example", "localhost.other.example", "192.0.2.1", "", null))
        .noneMatch(gate::allowsHost);
  }

  @Test
  void anyOtherAddressNeedsAPasswordOrAProxy() {
    assertThatThrownBy(() -> new Gate(new ServeSettings("0.0.0.0", 0, null, List.of())))
        .hasMessageContaining("set serve.password");
    Gate proxied = new Gate(new ServeSettings("0.0.0.0", 0, null, List.of("epi.example")));
    assertThat(List.of("epi.example", "192.0.2.1:8080")).allMatch(proxied::allowsHost);
    assertThat(proxied.allowsHost("other.example")).isFalse();
    Gate locked = new Gate(new ServeSettings("0.0.0.0", 0, "pä:ss", List.of()));
    assertThat(locked.allowsLogin(Secrets.basicAuthorization("anyone:pä:ss"))).isTrue();
    assertThat(Arrays.asList(Secrets.basicAuthorization("anyone:pä"), "Basic !", "Bearer x", null))
        .noneMatch(locked::allowsLogin);
  }
}
