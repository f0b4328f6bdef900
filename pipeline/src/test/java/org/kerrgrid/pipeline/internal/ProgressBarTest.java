package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;

class ProgressBarTest {
    @Test
    void aTerminalGetsOneRedrawnLineWithTheTimeRemaining() {
        assertThat(show(true))
                .contains("\r[###############...............]  50%  3/4 points", "remaining")
                .containsOnlyOnce("\n");
    }

    @Test
    void aLogGetsPlainLines() {
        assertThat(show(false)).doesNotContain("\r", "\033").hasLineCount(2).contains("3/4 points");
    }

    private static String show(boolean interactive) {
        StringWriter text = new StringWriter();
        try (ProgressBar progress = new ProgressBar(new PrintWriter(text), interactive)) {
            progress.begin(4);
            Builds.sleep(300);
            progress.update(3, 0.5);
        }
        return text.toString();
    }
}
