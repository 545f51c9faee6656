package org.spinrig.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.spinrig.access.internal.Exposure;
import org.spinrig.bench.internal.Desk;
import org.spinrig.bench.internal.Refusal;
import org.spinrig.devices.internal.DeviceException;
import org.spinrig.input.internal.InputException;
import org.spinrig.input.internal.Place;
import org.spinrig.input.internal.TextFiles;
import org.spinrig.json.internal.Json;
import org.spinrig.records.internal.Records;
import org.spinrig.report.internal.Page;

/** Serves the console. The page asks and the run never tells, so no browser can hold a run up. */
public final class ConsoleServer implements AutoCloseable {
  private static final List<String> FILES =
      List.of("console.css", "main.js", "page.js", "live.js", "commands.js", "history.js");

  private final Exposure exposure;
  private final Desk desk;
  private final Doorkeeper door;
  private final Javalin server;
  private final CountDownLatch verdictSeen = new CountDownLatch(1);
  private volatile boolean watched;

  public ConsoleServer(Exposure exposure, int port, Desk desk, Records records, List<Path> roots) {
    this.exposure = exposure;
    this.desk = desk;
    door = new Doorkeeper(exposure);
    server =
        Javalin.create(
            config -> {
              listen(config, port);
              config.routes.before(door::check);
              page(config.routes);
              live(config.routes);
              history(config.routes, new History(records, roots, desk));
              errors(config.routes);
            });
    try {
      server.start();
    } catch (JavalinException e) {
      throw Place.of("--port")
          .error(
              "cannot listen on "
                  + exposure.address().getHostAddress()
                  + ", port "
                  + port
                  + ": is it in use?");
    }
  }

  private void listen(JavalinConfig config, int port) {
    config.startup.showJavalinBanner = false;
    config.startup.startupWatcherEnabled = false;
    config.http.maxRequestSize = 16_384;
    config.jetty.addConnector(
        (jetty, http) -> {
          ServerConnector connector =
              exposure
                  .tls()
                  .map(
                      tls -> {
                        SslContextFactory.Server keys = new SslContextFactory.Server();
                        keys.setKeyStore(tls.keys());
                        keys.setKeyStorePassword(tls.password());
                        // The doorkeeper checks the host.
                        http.addCustomizer(new SecureRequestCustomizer(false));
                        return new ServerConnector(jetty, keys, new HttpConnectionFactory(http));
                      })
                  .orElseGet(() -> new ServerConnector(jetty, new HttpConnectionFactory(http)));
          connector.setHost(exposure.address().getHostAddress());
          connector.setPort(port);
          return connector;
        });
  }

  private static void page(RoutesConfig routes) {
    routes.get(
        "/",
        request -> request.contentType("text/html; charset=utf-8").result(resource("index.html")));
    routes.get(
        "/charts.js",
        request ->
            request
                .contentType("text/javascript; charset=utf-8")
                .result(Page.chartScripts().getBytes(UTF_8)));
    for (String file : FILES) {
      routes.get(
          "/" + file,
          request ->
              request
                  .contentType(
                      (file.endsWith(".js") ? "text/javascript" : "text/css") + "; charset=utf-8")
                  .result(resource(file)));
    }
  }

  private static byte[] resource(String name) {
    return TextFiles.resource(ConsoleServer.class, name).getBytes(UTF_8);
  }

  private void live(RoutesConfig routes) {
    LiveView view = new LiveView(desk);
    routes.get(
        "/api/live",
        request -> {
          ObjectNode json = view.json(request.queryParam("charts") != null);
          send(
              request,
              json.put("user", door.user(request).orElse(null))
                  .put("may_command", door.mayCommand(request)));
          watched = true;
          if (json.path("run").hasNonNull("result")) {
            verdictSeen.countDown();
          }
        });
    routes.get("/api/sequences", request -> send(request, Json.tree(desk.sequences())));
    routes.post(
        "/api/start",
        request -> {
          JsonNode order = body(request);
          send(
              request,
              Json.object()
                  .put(
                      "id",
                      desk.start(
                          order.path("sequence").asText(""),
                          order.path("serial").asText(""),
                          door.user(request).orElse(order.path("operator").asText("")),
                          order.path("turn").asText(desk.turn()))));
        });
    command(
        routes,
        "stop",
        request ->
            desk.stop(
                "STOP at the console" + door.user(request).map(name -> ", by " + name).orElse("")));
    command(routes, "pause", request -> desk.pause(flag(request, "wanted")));
    command(
        routes,
        "answer",
        request -> desk.answer(body(request).path("prompt").asText(), flag(request, "confirmed")));
    command(routes, "clear", request -> desk.clearAlarm(body(request).path("id").asText()));
  }

  private static void command(RoutesConfig routes, String name, Consumer<Context> action) {
    routes.post(
        "/api/" + name,
        request -> {
          action.accept(request);
          send(request, Json.object());
        });
  }

  private static void history(RoutesConfig routes, History history) {
    routes.get("/api/runs", request -> send(request, history.runs(request)));
    routes.get("/api/runs.csv", history::csv);
    routes.get("/api/runs/{id}", request -> send(request, history.run(request)));
    routes.get("/api/runs/{id}/report", history::report);
    routes.get("/api/production", request -> send(request, history.production(request)));
    routes.get("/api/overlay", request -> send(request, history.overlay(request)));
  }

  private static void errors(RoutesConfig routes) {
    routes.exception(
        HttpResponseException.class,
        (failure, request) -> refuse(request, failure.getStatus(), failure.getMessage()));
    routes.exception(
        InputException.class, (failure, request) -> refuse(request, 400, failure.getMessage()));
    routes.exception(
        DeviceException.class, (failure, request) -> refuse(request, 409, failure.getMessage()));
    routes.exception(
        Refusal.class, (failure, request) -> refuse(request, 409, failure.getMessage()));
    routes.exception(
        Exception.class,
        (failure, request) -> refuse(request, 500, "internal error, please report it: " + failure));
  }

  private static void refuse(Context request, int status, @Nullable String why) {
    send(request.status(status), Json.object().put("error", why));
  }

  private static JsonNode body(Context request) {
    try {
      return Json.parse(new String(request.bodyAsBytes(), UTF_8));
    } catch (JsonProcessingException e) {
      throw Place.of("request").error("its body is not JSON");
    }
  }

  private static boolean flag(Context request, String key) {
    JsonNode value = body(request).path(key);
    if (!value.isBoolean()) {
      throw Place.of(key).error("expected true or false");
    }
    return value.booleanValue();
  }

  private static void send(Context request, JsonNode json) {
    request.contentType("application/json").result(Json.write(json, false));
  }

  public String address() {
    return exposure.scheme() + "://" + exposure.host() + ":" + server.port() + "/";
  }

  /** Gives a page that has been watching a moment to fetch the verdict. */
  public void linger() {
    try {
      if (watched && verdictSeen.await(3, TimeUnit.SECONDS)) {
        // For the reply to leave.
        new CountDownLatch(1).await(300, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    server.stop();
  }
}
