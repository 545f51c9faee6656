package org.spinrig.models.internal;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spinrig.input.internal.Section;
import org.spinrig.input.internal.YamlFile;

/** A model file, with any changes that a sequence or the command line makes to it. */
public record ModelFile(YamlFile file, ModelKind kind, Section parameters) {
  public static ModelFile read(Path path) {
    Map<String, ModelKind> kinds = new TreeMap<>();
    ServiceLoader.load(ModelKind.class).forEach(kind -> kinds.put(kind.name(), kind));
    YamlFile file = YamlFile.read(path);
    Section root = file.root();
    if (!root.has("kind")) {
      Set<String> anyKey = new LinkedHashSet<>(List.of("kind", "name"));
      kinds.values().forEach(kind -> anyKey.addAll(kind.keys()));
      root.allow(anyKey);
    }
    ModelKind kind =
        Objects.requireNonNull(kinds.get(root.get("kind").word("kind of model", kinds.keySet())));
    root.allow(Stream.concat(Stream.of("kind", "name"), kind.keys().stream()).toList());
    return new ModelFile(file, kind, root.without("kind", "name"));
  }

  public String name() {
    return file.root().text("name", kind.name());
  }

  public ModelFile with(Section changes) {
    return new ModelFile(file, kind, parameters.overriddenBy(changes.allow(kind.keys())));
  }

  public Model model() {
    return kind.read(parameters);
  }
}
