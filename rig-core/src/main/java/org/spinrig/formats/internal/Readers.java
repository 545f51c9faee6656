package org.spinrig.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import org.spinrig.csv.internal.CsvWaveforms;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.datafiles.internal.DataFile;

/** Chooses a reader by a file's first bytes, whatever its name. */
public final class Readers {
  private static final Map<String, String> FOREIGN =
      Map.of(
          "PK\3\4", "a zip archive or an Excel workbook; unpack it, or save the sheet as CSV",
          "\u00d0\u00cf\21\u00e0", "an Excel workbook; save the sheet as CSV",
          "\37\u008b", "compressed with gzip; unpack it first",
          "\u0089HDF", "HDF5, which is not read; export it as CSV, or as MAT version 7",
          "TDSh", "the index of a TDMS file; give the .tdms file itself");

  private Readers() {}

  public static DataFile open(Path path, TextOptions options) {
    DataFile file = new DataFile(path);
    try {
      read(file, options);
      return file;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static void read(DataFile file, TextOptions options) {
    String start = new String(file.bytes().slice(0, 128, ByteOrder.BIG_ENDIAN).array(), ISO_8859_1);
    FOREIGN.forEach(
        (magic, what) -> {
          if (start.startsWith(magic)) {
            throw file.error("this is " + what);
          }
        });
    try {
      if (start.isEmpty()) {
        throw file.error("the file is empty");
      } else if (start.startsWith("TDSm")) {
        TdmsReader.read(file);
      } else if (start.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE.*")) {
        WavReader.read(file);
      } else if (start.startsWith("MATLAB") && start.matches("(?s).{124}(.[\1\2]IM|[\1\2].MI)")) {
        MatReader.read(file);
      } else if (Mat4Reader.fits(file.bytes())) {
        Mat4Reader.read(file);
      } else if (start.matches("(?s)(\u00ef\u00bb\u00bf)?\\s*-1 *\r?\n +\\d+b?\\s.*")) {
        UffReader.read(file, options);
      } else if (start.replace("\0", "").matches("(?s).{0,3}LabVIEW Measurement.*")) {
        LvmReader.read(file, options);
      } else {
        CsvWaveforms.read(file, options);
      }
    } catch (BufferUnderflowException e) {
      throw file.error("a header is damaged or cut short: it ends before what it announces");
    }
  }
}
