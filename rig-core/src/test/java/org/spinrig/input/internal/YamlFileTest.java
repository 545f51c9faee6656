package org.spinrig.input.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.units.internal.Dimension;

class YamlFileTest {
  private static Section read(String text, Charset charset) throws IOException {
    return YamlFile.read("test.yaml", new ByteArrayInputStream(text.getBytes(charset))).root();
  }

  private static Section read(String text) throws IOException {
    return read(text, StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsByteOrderMarksAndWindowsLineEnds(String charset) throws IOException {
    assertThat(
            read("\uFEFFgap: 50 µm\r\nb: 1\r\n", Charset.forName(charset))
                .get("gap")
                .quantity(Dimension.LENGTH))
        .isCloseTo(50e-6, within(1e-12));
  }

  @Test
  void namesThePlaceAndTheNearestKey() {
    assertThatThrownBy(
            () ->
                read("a: 1\nlimits:\n  sped: 3 rpm\n")
                    .section("limits")
                    .allow("displacement", "speed"))
        .hasMessageStartingWith("test.yaml:3:3: unknown key 'sped'; did you mean 'speed'?");
  }

  @Test
  void refusesAKeyGivenTwice() {
    assertThatThrownBy(() -> read("speed: 1 rpm\nspeed: 900 rpm\n"))
        .hasMessage("test.yaml:2:1: 'speed' is given twice; the first is on line 1");
  }

  @Test
  void refusesANewerFormat() {
    assertThatThrownBy(() -> read("format: 2\n")).hasMessageContaining("needs a newer one");
  }

  @Test
  void refusesEndlessNesting() {
    assertThatThrownBy(() -> read("a: &x [*x]\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nested");
    assertThatThrownBy(() -> read("a: " + "[".repeat(500) + "]".repeat(500)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nested");
  }

  @Test
  void substitutesVariablesOnceAndKeepsOtherDollars() throws IOException {
    Value text = read("say: $a and ${a}s cost $$5 or $6\n").get("say");
    assertThat(text.substituted(Map.of("a", "$b")).text()).isEqualTo("$b and $bs cost $5 or $6");
  }
}
