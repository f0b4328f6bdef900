package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
    @Test
    void aSignalGetsOneLineThatNamesItAndNoTrace(@TempDir Path dir) throws IOException, InterruptedException {
        // More output than a pipe holds, so that the command is still running when the signal comes.
        Path list = Files.writeString(dir.resolve("list.csv"), "a,p,e,x\n" + "0,10,0,1\n".repeat(2000));
        Path err = dir.resolve("err");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "orbit",
                        "--orbits",
                        list.toString())
                .redirectError(err.toFile())
                .start();
        try (BufferedReader out = process.inputReader()) {
            assertThat(out.readLine()).startsWith("a ");
            assertThat(process.toHandle().destroy()).isTrue();
            assertThat(process.waitFor()).isEqualTo(128 + 15);
        }
        assertThat(Files.readString(err).strip()).isEqualTo("kerrgrid: interrupted; no file is left half written");
    }
}
