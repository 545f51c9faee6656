package org.spinrig.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EspiIT {
  private static final Path JOB = Rig.example("fatigue/espi.yaml");
  @TempDir Path folder;

  private double zone(Object... arguments) throws IOException {
    return Rig.run(
            folder, Stream.concat(Stream.of("espi", "--json"), Stream.of(arguments)).toArray())
        .expect(0)
        .json()
        .get("plastic_zone_mm")
        .asDouble();
  }

  @Test
  void noisyFramesGiveTheZoneAndSoDoesTheirStrainMap() throws IOException {
    assertThat(zone(JOB, "--sim", "--out", "out")).isCloseTo(1.121, withinPercentage(10));
    Path frame = folder.resolve("out/frames/load1-step1.png");
    BufferedImage picture = ImageIO.read(frame.toFile());
    assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(768, 583);

    Rig.copyChanged(frame.getParent(), "fatigue", "espi.yaml", "load1-step1.png", "frame.tif");
    ImageIO.write(picture, "tiff", frame.resolveSibling("frame.tif").toFile());
    assertThat(zone("out/frames/espi.yaml")).isCloseTo(1.121, withinPercentage(10));
    ImageIO.write(
        picture.getSubimage(0, 0, 700, 583), "tiff", frame.resolveSibling("frame.tif").toFile());
    assertThat(Rig.run(folder, "espi", "out/frames/espi.yaml").expect(2).err())
        .contains("frame.tif", "700", "768");

    Files.writeString(
        folder.resolve("map.yaml"),
        "model: out/frames/model.yaml\n"
            + "crack: 8.5 mm\n"
            + "tip: {x: 0 mm, y: 0 mm}\n"
            + "strain_map: out/strain.csv\n");
    assertThat(zone("map.yaml")).isCloseTo(1.121, withinPercentage(10));
  }

  @Test
  void aSmallerZoneIsSeenAsSuch() throws IOException {
    assertThat(zone(JOB, "--sim", "--sim-seed", 2, "--sim-set", "plastic_zone=0.6"))
        .isCloseTo(0.6 * 1.121, withinPercentage(10));
  }

  @Test
  void fringesTooDenseToUnwrapAreRefused() throws IOException {
    Rig.copyChanged(folder, "fatigue", "espi.yaml", "pixel: 15 um", "pixel: 1500 um");
    assertThat(Rig.run(folder, "espi", "espi.yaml", "--sim").expect(2).err())
        .contains("espi.yaml:", "too dense to unwrap");
  }
}
