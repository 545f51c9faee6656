package org.spinrig.cli.internal;

import java.util.List;
import org.spinrig.csv.internal.CsvTable;
import org.spinrig.csv.internal.TextOptions;
import org.spinrig.csv.internal.VectorReader;
import org.spinrig.datafiles.internal.DataFile;
import org.spinrig.evidence.internal.FileFindings;
import org.spinrig.evidence.internal.Findings;
import org.spinrig.imported.internal.Channels;
import org.spinrig.imported.internal.FileWaveforms;
import org.spinrig.imported.internal.SpeedOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a file of waveforms or of vectors is read. */
final class RecordingFlags {
  @Mixin private SpeedFlags speed = new SpeedFlags();
  @Mixin private ChannelFlags channels = new ChannelFlags();
  @Mixin private TextFlags text = new TextFlags();

  @Option(
      names = "--phase",
      paramLabel = "lag|lead",
      description = "What a table's phases are (default: lag). Results are always lags.")
  private String phase = "lag";

  TextOptions text() {
    return text.options();
  }

  private boolean leads() {
    return Options.value("--phase", phase).word("phase", List.of("lag", "lead")).equals("lead");
  }

  private boolean describeWaveforms() {
    return !speed.options().equals(SpeedOptions.NONE) || !channels.isSilent();
  }

  boolean isSilent() {
    return !leads() && !describeWaveforms();
  }

  Findings findings(DataFile file, List<String> planes) {
    if (file.format().equals(VectorReader.FORMAT)) {
      if (describeWaveforms()) {
        Terminal.warn(
            "warning: this is a table of vectors, so the options for waveforms are not used");
      }
      return FileFindings.of(
          VectorReader.read(new CsvTable(file, text()), leads()), file.warnings());
    }
    if (leads()) {
      Terminal.warn(
          "warning: --phase is for tables of vectors; the phases found in waveforms are lags");
    }
    return FileFindings.of(
        new FileWaveforms(new Channels(file, channels.options()), speed.options(), planes));
  }
}
