package org.spinrig.espi.internal;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.spinrig.input.internal.Value;

/** Reads frames, and draws fields. */
public final class Pictures {
  private static final long MOST_PIXELS = 30_000_000;
  private static final int[][] RAMP = {
    {20, 30, 90}, {30, 120, 170}, {90, 190, 140}, {250, 230, 70}
  };
  private static final int BLANK = 0xDDDDDD;

  private Pictures() {}

  /** A colour frame gives the sum of its colours. */
  static Field read(Value named) {
    try (ImageInputStream in = new FileImageInputStream(named.file().toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      ImageReader reader = readers.hasNext() ? readers.next() : null;
      if (reader == null || !reader.getFormatName().matches("(?i)png|tiff?")) {
        throw named.error(named.text() + " is not a PNG or TIFF picture");
      }
      reader.setInput(in);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
        throw named.error(
            named.text() + " has more than " + MOST_PIXELS / 1_000_000 + " million pixels");
      }
      return brightness(reader.read(0));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw named.error("cannot read " + named.text() + ": " + e.getMessage());
    }
  }

  private static Field brightness(BufferedImage image) {
    BufferedImage direct =
        image.getColorModel() instanceof IndexColorModel palette
            ? palette.convertToIntDiscrete(image.getRaster(), false)
            : image;
    Raster raster = direct.getRaster();
    int colours = direct.getColorModel().getNumColorComponents();
    return Field.of(
        image.getWidth(),
        image.getHeight(),
        (x, y) -> {
          double sum = 0;
          for (int band = 0; band < colours; band++) {
            sum += raster.getSampleDouble(x, y, band);
          }
          return sum;
        });
  }

  /** Eight bits of grey, as a camera would give. */
  public static byte[] grey(Field field, String format) {
    BufferedImage image =
        new BufferedImage(field.width(), field.height(), BufferedImage.TYPE_BYTE_GRAY);
    image
        .getRaster()
        .setSamples(
            0,
            0,
            field.width(),
            field.height(),
            0,
            field.map((x, y) -> Math.max(0, Math.min(255, Math.rint(field.at(x, y))))).values());
    return encoded(image, format);
  }

  /** A PNG, from dark blue at {@code low} to yellow at {@code high}. */
  public static byte[] coloured(Field field, double low, double high) {
    BufferedImage image =
        new BufferedImage(field.width(), field.height(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < field.values().length; i++) {
      float value = field.values()[i];
      image.setRGB(
          i % field.width(),
          i / field.width(),
          Float.isNaN(value) ? BLANK : colour((value - low) / (high - low)));
    }
    return encoded(image, "png");
  }

  private static int colour(double share) {
    double place = Math.rint(60 * Math.max(0, Math.min(1, share))) / 60 * (RAMP.length - 1);
    int below = Math.min(RAMP.length - 2, (int) place);
    int rgb = 0;
    for (int part = 0; part < 3; part++) {
      rgb =
          rgb << 8
              | (int)
                  (RAMP[below][part]
                      + (place - below) * (RAMP[below + 1][part] - RAMP[below][part]));
    }
    return rgb;
  }

  private static byte[] encoded(BufferedImage image, String format) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, format, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
