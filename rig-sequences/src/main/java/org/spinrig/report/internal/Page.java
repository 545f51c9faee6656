package org.spinrig.report.internal;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.spinrig.plots.internal.Chart;
import org.spinrig.recording.internal.Json;
import org.spinrig.results.internal.Table;

/** What report.html shows. {@code verdict} is empty where nothing was judged. */
public record Page(
    String title,
    String verdict,
    String reason,
    boolean simulated,
    List<String> warnings,
    List<Table> tables,
    List<Chart> charts) {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  public String html() {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(ContentType.Html).render("report.jte", this, html);
    return html.toString();
  }

  /** With every {@code <} escaped, so that no name can close the script element that holds it. */
  public String chartsJson() {
    return Json.write(Json.tree(charts.stream().map(Chart::rounded).toList()), false)
        .replace("<", "\\u003c");
  }

  public String style() {
    return resource("report.css");
  }

  public String scripts() {
    return resource(ECHARTS) + "\n" + resource("report.js");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
