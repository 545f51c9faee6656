package org.spinrig.json.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void plainValuesAreWrittenInAsciiWithNullForWhatIsNoNumber() throws JsonProcessingException {
    String text =
        Json.write(
            Json.tree(
                Map.of(
                    "µ\"",
                    Arrays.asList(
                        1,
                        2L,
                        0.5f,
                        1e-7,
                        Double.NaN,
                        null,
                        true,
                        new double[] {1, Double.POSITIVE_INFINITY}))),
            false);

    assertThat(text).isEqualTo("{\"\\u00B5\\\"\":[1,2,0.5,1.0E-7,null,null,true,[1.0,null]]}");
    assertThat(Json.write(Json.parse(text), false)).isEqualTo(text);
  }
}
