package org.spinrig.live.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.spinrig.json.internal.Json;
import org.spinrig.plan.internal.Step;

/** The journal's latest events in a person's words, and which steps have run. It takes no lock. */
final class EventLog {
  private static final int KEPT = 60;

  private final Deque<Line> lines = new ConcurrentLinkedDeque<>();
  private final Map<String, String> steps = new ConcurrentHashMap<>();

  private record Line(double time, String text, boolean alarm) {}

  void add(JsonNode event) {
    String kind = event.path("event").asText();
    if (kind.startsWith("step")) {
      steps.put(event.path("name").asText(), kind.equals("step") ? "running" : "done");
    }
    String text = words(kind, key -> event.path(key).asText(), key -> event.path(key).asBoolean());
    if (!text.isEmpty() && (lines.isEmpty() || !lines.getFirst().text().equals(text))) {
      lines.addFirst(
          new Line(
              event.path("time_s").asDouble(), text, kind.equals("halt") || kind.equals("lost")));
      if (lines.size() > KEPT) {
        lines.pollLast();
      }
    }
  }

  private static String words(String kind, UnaryOperator<String> text, Predicate<String> flag) {
    return switch (kind) {
      case "start" -> "Recording";
      case "step" -> "Step " + text.apply("name");
      case "gaps" -> "Gaps measured";
      case "overloaded" -> "Overload applied";
      case "continued" -> "Resumed at " + text.apply("cycles") + " cycles";
      case "runout" -> "Runout measured";
      case "answer" ->
          (flag.test("confirmed") ? "Confirmed: " : "Declined: ") + text.apply("question");
      case "solenoid" -> text.apply("name") + (flag.test("on") ? " on" : " off");
      case "stop" -> flag.test("acknowledged") ? "Stop acknowledged" : "Stop NOT acknowledged";
      case "halt" -> text.apply("kind").toUpperCase(Locale.ROOT) + ": " + text.apply("cause");
      case "lost" -> "Scans lost: " + text.apply("scans");
      case "note" -> text.apply("text");
      case "pause" -> "Paused before " + text.apply("before");
      case "resume" -> "Going on";
      case "end" ->
          (flag.test("safe_state_confirmed")
                  ? "Safe state confirmed: "
                  : "SAFE STATE NOT CONFIRMED: ")
              + text.apply("how");
      default -> "";
    };
  }

  /** Newest first. */
  List<ObjectNode> json() {
    return lines.stream()
        .map(
            line ->
                Json.object()
                    .put("time_s", line.time())
                    .put("text", line.text())
                    .put("alarm", line.alarm()))
        .toList();
  }

  String stateOf(Step step) {
    return steps.getOrDefault(step.name(), "waiting");
  }
}
