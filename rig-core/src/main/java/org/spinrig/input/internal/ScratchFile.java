package org.spinrig.input.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A temporary file that goes when it is closed, or with the process. */
public final class ScratchFile {
  private ScratchFile() {}

  public static FileChannel open(String suffix) throws IOException {
    return FileChannel.open(
        Files.createTempFile("spinrig", suffix),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
