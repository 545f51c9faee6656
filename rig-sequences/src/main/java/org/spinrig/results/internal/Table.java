package org.spinrig.results.internal;

import java.util.List;
import java.util.stream.Stream;

/** Rows of text, for a terminal or a page. Without headings it is a list of labelled facts. */
public record Table(String title, List<String> headings, List<List<String>> rows) {
  /** Without the control characters that could drive a terminal or break XML. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }

  public String text() {
    List<List<String>> lines =
        headings.isEmpty() ? rows : Stream.concat(Stream.of(headings), rows.stream()).toList();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder cells = new StringBuilder();
      for (int i = 0; i < line.size(); i++) {
        int column = i;
        int width = lines.stream().mapToInt(each -> each.get(column).length()).max().orElse(0);
        cells.append(printable(line.get(i))).append(" ".repeat(width - line.get(i).length() + 2));
      }
      text.append(cells.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
