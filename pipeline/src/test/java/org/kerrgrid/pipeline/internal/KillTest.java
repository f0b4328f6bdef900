package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.Status;

class KillTest extends Builds {
    private static final int FINISHED = 4;

    /** A driver that finishes some points, says so and then hangs in the next. */
    static final class Victim {
        private Victim() {}

        public static void main(String[] args) throws IOException {
            AtomicInteger calls = new AtomicInteger();
            ToySolver.outcome = orbit -> {
                if (calls.incrementAndGet() > FINISHED) {
                    try {
                        Files.createFile(Path.of(args[1]));
                    } catch (IOException e) {
                        throw new IllegalStateException(e);
                    }
                    sleep(120_000);
                    Runtime.getRuntime().halt(1);
                }
                return Status.OK;
            };
            build(grid(9), args[0], "local[1]", TOY, Deadline.NEVER);
        }
    }

    @Test
    @Timeout(180)
    void afterAKillTheRerunNeedsNoPersonAndLosesOnlyThePointInFlight() throws IOException, InterruptedException {
        Path hanging = temp.resolve("hanging");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + temp));
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Victim.class.getName(), out(), hanging.toString()));
        Path log = temp.resolve("victim.log");
        Process victim = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            while (victim.isAlive() && !Files.exists(hanging)) {
                sleep(50);
            }
            assertThat(hanging).as(Files.readString(log)).exists();
            assertThatThrownBy(() -> build(grid(9), out())).hasMessageContaining("process " + victim.pid());
        } finally {
            victim.destroyForcibly().waitFor();
        }

        assertThat(build(grid(9), out()).reused()).isEqualTo(FINISHED);
        assertThat(ToySolver.CALLS).hasSize(9 - FINISHED);
        assertThat(tables(out())).isEqualTo(undisturbed(grid(9)));
    }
}
