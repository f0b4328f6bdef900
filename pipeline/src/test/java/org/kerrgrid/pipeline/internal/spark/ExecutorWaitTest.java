package org.kerrgrid.pipeline.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExecutorWaitTest {
    private final List<String> notes = new ArrayList<>();

    @Test
    void itSaysThatItWaitsAndGivesUpAtTheLimitCountedFromTheLastExecutor() throws IOException {
        ExecutorWait wait = new ExecutorWait("the master", 600, Deadline.NEVER, notes::add);
        for (int second = 0; second < 1000; second++) {
            wait.observe(second == 399, second);
        }
        assertThat(notes).hasSizeBetween(5, 20).contains("the master has given no executor for 15 s; still waiting");
        assertThatThrownBy(() -> wait.observe(false, 1000)).hasMessageContaining("no executor for 600 s");
    }

    @Test
    void itGivesUpSoonAfterTheDeadline() throws IOException {
        ExecutorWait wait = new ExecutorWait("the master", 600, Deadline.inSeconds(-1), notes::add);
        wait.observe(false, 0);
        wait.observe(false, 10);
        assertThatThrownBy(() -> wait.observe(false, 30)).hasMessageContaining("time is up");
    }
}
