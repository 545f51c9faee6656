package org.spinrig.opcua.internal;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.Value;
import org.spinrig.lines.internal.SocketLine;
import org.spinrig.stand.internal.Address;

/** How a PLC is reached: its endpoint, the security that we insist on, and who we are. */
final class Login {
  static final List<String> KEYS =
      List.of("endpoint", "security", "certificates", "user_from", "password_from");

  private static final Pattern ENDPOINT = Pattern.compile("opc\\.tcp://([^/@\\s]+)(/[^@\\s]*)?");
  private static final int USUAL_PORT = 4840;
  private static final long CONNECT_SECONDS = 20;

  /** The best first. The older policies rest on SHA-1, and are never chosen. */
  private static final List<String> POLICIES =
      Stream.of(
              SecurityPolicy.Aes256_Sha256_RsaPss,
              SecurityPolicy.Aes128_Sha256_RsaOaep,
              SecurityPolicy.Basic256Sha256)
          .map(SecurityPolicy::getUri)
          .toList();

  final String url;
  final Address address;
  private final boolean secure;
  private final Certificates certificates;
  private final Section settings;

  /** No message here repeats a value that might be a secret. */
  Login(Section settings) {
    this.settings = settings;
    Value endpoint = settings.get("endpoint");
    Matcher parts = ENDPOINT.matcher(endpoint.text());
    if (!parts.matches()) {
      throw endpoint.error(
          "expected an address such as opc.tcp://127.0.0.1:4840, with no user or password in it");
    }
    address =
        Address.read(Value.ofText(endpoint.place(), endpoint.key(), parts.group(1)), USUAL_PORT);
    url = "opc.tcp://" + address + Objects.requireNonNullElse(parts.group(2), "");
    secure =
        settings
            .find("security")
            .map(
                value ->
                    !value.choice("security", List.of("sign-and-encrypt", "none")).equals("none"))
            .orElse(true);
    certificates =
        new Certificates(
            settings
                .find("certificates")
                .orElse(Value.ofText(settings.get("profile").place(), "certificates", "pki"))
                .path());
    if (settings.has("user_from") || settings.has("password_from")) {
      for (Value variable : List.of(settings.get("user_from"), settings.get("password_from"))) {
        if (!variable.text().matches("[A-Za-z_]\\w*")) {
          throw variable.error("give the name of an environment variable, and not its value");
        }
      }
      if (!secure) {
        throw settings
            .get("security")
            .error("a password is sent only to a trusted server, signed and encrypted");
      }
    }
  }

  OpcUaClient connect() throws IOException {
    Optional<String> user = secret("user_from");
    Optional<String> password = secret("password_from");
    EndpointDescription endpoint = choose(await(DiscoveryClient.getEndpoints(url)));
    OpcUaClientConfigBuilder config =
        OpcUaClientConfig.builder()
            .setEndpoint(endpoint)
            .setApplicationName(LocalizedText.english("Spinrig"))
            .setApplicationUri(Certificates.APPLICATION)
            .setRequestTimeout(UInteger.valueOf(10_000));
    if (secure) {
      Certificates.Own own = certificates.own();
      CertificateValidator validator =
          certificates.trusting(
              endpoint.getServerCertificate().bytesOrEmpty(),
              String.valueOf(endpoint.getServer().getApplicationUri()),
              address.host());
      config
          .setKeyPair(own.keys())
          .setCertificate(own.certificate())
          .setCertificateChain(new X509Certificate[] {own.certificate()})
          .setCertificateValidator(validator);
      user.ifPresent(
          name ->
              config.setIdentityProvider(
                  new UsernameProvider(name, password.orElseThrow(), validator)));
    }
    try {
      OpcUaClient client = OpcUaClient.create(config.build());
      try {
        return await(client.connectAsync());
      } catch (IOException e) {
        Plc.hangUp(client);
        throw new IOException(refusal(String.valueOf(e.getMessage())), e);
      }
    } catch (UaException e) {
      throw new IOException(Statuses.cause(e), e);
    }
  }

  /** It has just answered without a session, so it is us that it objects to. */
  private String refusal(String cause) {
    if (cause.matches("(?is).*(identity|user|anonymous).*")) {
      return "it refused the login ("
          + cause
          + "); "
          + (settings.has("user_from")
              ? "check the user and password in the environment"
              : "it needs 'user_from' and 'password_from'");
    }
    return "it refused the session ("
        + cause
        + ")"
        + (secure ? "; does it trust our certificate, " + certificates.ownCertificate() + "?" : "");
  }

  private Optional<String> secret(String key) throws IOException {
    Optional<Value> variable = settings.find(key);
    if (variable.isPresent() && System.getenv(variable.get().text()) == null) {
      throw new IOException("the environment variable that '" + key + "' names is not set");
    }
    return variable.map(name -> System.getenv(name.text()));
  }

  /** A server often advertises a host name that only it can resolve. */
  private EndpointDescription choose(List<EndpointDescription> offered) throws IOException {
    return offered.stream()
        .filter(each -> String.valueOf(each.getEndpointUrl()).startsWith("opc.tcp"))
        .filter(
            each ->
                secure
                    ? each.getSecurityMode() == MessageSecurityMode.SignAndEncrypt
                        && POLICIES.contains(String.valueOf(each.getSecurityPolicyUri()))
                    : each.getSecurityMode() == MessageSecurityMode.None)
        .min(
            Comparator.comparingInt(
                each -> POLICIES.indexOf(String.valueOf(each.getSecurityPolicyUri()))))
        .map(each -> EndpointUtil.updateUrl(each, address.host(), address.port()))
        .orElseThrow(
            () ->
                new IOException(
                    secure
                        ? "it offers no signed and encrypted endpoint; turn on Basic256Sha256 or"
                            + " better at the PLC"
                        : "it offers no endpoint without security; leave 'security: none' out"));
  }

  private static <T> T await(CompletableFuture<T> step) throws IOException {
    try {
      return step.get(CONNECT_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      String cause = Statuses.cause(e);
      throw cause.startsWith("Connection refused")
          ? SocketLine.cannotConnect(new IOException("Connection refused"))
          : new IOException(cause, e);
    }
  }
}
