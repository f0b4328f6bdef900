package org.kerrgrid.pipeline.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkSettingsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "local[*]; 65; local[64,3]",
                "local[*]; 2; local[4,3]",
                "local[8]; 2; local[8,3]",
                "local[8,1]; 2; local[8,1]"
            })
    void oneMachineRunsTheThreadsThatItsHeapHoldsAndRetries(String master, long gigabytes, String expected) {
        assertThat(SparkSettings.complete(new SparkConf(false), master, 64, gigabytes << 30)
                        .get("spark.master"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"spark.app.name, x, 1, 1g", "spark.executor.cores, 8, 8, 8g", "spark.executor.memory, 99g, all, 99g"})
    void anExecutorGetsAGigabyteForEachCoreUnlessItsMemoryIsGiven(
            String key, String value, String cores, String memory) {
        SparkConf conf = SparkSettings.complete(new SparkConf(false).set(key, value), null, 2, 1L << 31);
        assertThat(conf.get("spark.executor.cores", "all")).isEqualTo(cores);
        assertThat(conf.get("spark.executor.memory")).isEqualTo(memory);
    }

    @ParameterizedTest
    @CsvSource({
        "0::/job/task, job/memory.max, max, 0, 66560",
        "0::/job/task, job/memory.max, 8589934592, 0, 6144",
        "0::/, memory.max, 4294967296, 0, 3072",
        "4:memory:/docker/x, memory/memory.limit_in_bytes, 4294967296, 0, 3072",
        "4:memory:/, memory/memory.limit_in_bytes, 9223372036854771712, 16000, 12000"
    })
    void theLaunchersHeapFollowsTheCoresAndTheTightestLimit(
            String group, String file, String limit, String slurm, String heap, @TempDir Path root) throws IOException {
        for (var entry : Map.of(
                        "proc/meminfo",
                        "MemTotal: 268435456 kB",
                        "proc/self/cgroup",
                        group,
                        "sys/fs/cgroup/" + file,
                        limit)
                .entrySet()) {
            Files.createDirectories(root.resolve(entry.getKey()).getParent());
            Files.writeString(root.resolve(entry.getKey()), entry.getValue() + "\n");
        }
        ProcessBuilder bash = new ProcessBuilder(
                "bash", "-euc", "source ../scripts/memory.sh; heap_for 64 $(memory_limit \"$0\")", root.toString());
        bash.environment().put("SLURM_MEM_PER_NODE", slurm);
        assertThat(bash.redirectErrorStream(true).start().getInputStream()).hasContent(heap);
    }
}
