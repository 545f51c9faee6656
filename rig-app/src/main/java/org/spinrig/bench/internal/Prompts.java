package org.spinrig.bench.internal;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.spinrig.sequencer.internal.Operator;

/** The question that waits for an answer from the console. */
public final class Prompts implements Operator {
  private volatile @Nullable Prompt open;

  /** An answer names its {@code id}, so that a late click cannot confirm the next question. */
  public record Prompt(String id, String question, CompletableFuture<Boolean> answer) {}

  @Override
  public CompletableFuture<Boolean> confirm(String question) {
    Prompt asked = new Prompt(UUID.randomUUID().toString(), question, new CompletableFuture<>());
    open = asked;
    return asked.answer();
  }

  Optional<Prompt> waiting() {
    return Optional.ofNullable(open).filter(prompt -> !prompt.answer().isDone());
  }
}
