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
    Gate gate = gate("127.0.0.1", null, List.of("Epi.example"));
    assertThat(List.of("127.0.0.1:8080", "LOCALHOST", "[::1]:1", "epi.example:443"))
        .allMatch(gate::allowsHost);
    assertThat(Arrays.asList("other.example", "localhost.other.example", "192.0.2.1", "", null))
        .noneMatch(gate::allowsHost);
  }

  @Test
  void anyOtherAddressNeedsAPasswordOrAProxy() {
    assertThatThrownBy(() -> gate("0.0.0.0", null, List.of()))
        .hasMessageContaining("set serve.password");
    Gate proxied = gate("0.0.0.0", null, List.of("epi.example"));
    assertThat(List.of("epi.example", "192.0.2.1:8080")).allMatch(proxied::allowsHost);
    assertThat(proxied.allowsHost("other.example")).isFalse();
    Gate locked = gate("0.0.0.0", "pä:ss", List.of());
    assertThat(locked.isShared(Login.of(Secrets.basicAuthorization("anyone:pä:ss")))).isTrue();
    assertThat(Arrays.asList(Secrets.basicAuthorization("anyone:pä"), "Basic !", "Bearer x", null))
        .noneMatch(header -> locked.isShared(Login.of(header)));
  }

  private static Gate gate(String bind, String password, List<String> proxyHosts) {
    return new Gate(new ServeSettings(bind, 0, password, proxyHosts, null, null, List.of()));
  }
}
