package org.spinrig.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinrig.json.internal.Json;

/** A console's routes, as a script would call them. */
record Console(String address, HttpClient client, List<String> headers) {
  static final String HOSTILE = "=<img src=x onerror=alert(1)>세탁기\"';--/../&amp;";

  static Console of(Rig server) {
    return new Console(
        announced(server, "Console"),
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(),
        List.of());
  }

  static String announced(Rig server, String what) {
    server.awaitOutput("Console: ");
    return Pattern.compile(what + ": (\\S+)")
        .matcher(server.output())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  Console with(String header, String value) {
    return new Console(
        address, client, Stream.concat(headers.stream(), Stream.of(header, value)).toList());
  }

  Console as(String user, String password) {
    return with(
        "Authorization",
        "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
  }

  HttpResponse<String> get(String route) throws Exception {
    return send(HttpRequest.newBuilder(URI.create(address + route)));
  }

  HttpResponse<String> post(String route, Map<String, ?> body) throws Exception {
    return send(
        HttpRequest.newBuilder(URI.create(address + "api/" + route))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(Json.write(Json.tree(body), false))));
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    for (int i = 0; i < headers.size(); i += 2) {
      request.setHeader(headers.get(i), headers.get(i + 1));
    }
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  JsonNode json(String route) throws Exception {
    return Json.parse(get("api/" + route).body());
  }

  JsonNode await(Predicate<JsonNode> condition) {
    return org.awaitility.Awaitility.await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> json("live"), condition);
  }

  JsonNode await(String state) {
    return await(live -> live.get("state").asText().equals(state));
  }
}
