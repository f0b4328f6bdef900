package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoiseCurveTest {
    /** The authors' formulas, evaluated apart from this code, where each of the three noises leads. */
    @Test
    void lisaFollowsRobsonCornishAndLiu() {
        assertThat(NoiseCurve.lisa().at(1e-4) / 2.11347e-33).isCloseTo(1, within(1e-4));
        assertThat(NoiseCurve.lisa().at(-0.05) / 6.27656e-40).isCloseTo(1, within(1e-4));
        assertThat(NoiseCurve.lisaWithForeground().at(1e-3) / 8.29651e-38).isCloseTo(1, within(1e-4));
        assertThat(NoiseCurve.lisaWithForeground().at(new double[] {0, 100}))
                .containsExactly(Double.POSITIVE_INFINITY, NoiseCurve.lisa().at(100));
    }

    @Test
    void aTableIsInterpolatedInLogarithmsAndIsDeafOutside(@TempDir Path dir) throws IOException {
        NoiseCurve curve =
                NoiseCurve.read(Files.writeString(dir.resolve("noise.txt"), "# f asd\n1e-2 1e-20\n1e-4 1e-18\n"));
        assertThat(curve.at(1e-3) / 1e-38).isCloseTo(1, within(1e-12));
        assertThat(curve.at(1.0001e-2)).isInfinite();
        assertThat(curve.sensitivity(1.0001e-2) / 1e40).isCloseTo(1, within(1e-6));
        assertThat(curve.sensitivity(2e-2)).isZero();
    }

    @Test
    void twoColumnsNeedNoHeader(@TempDir Path dir) throws IOException {
        Path file =
                Files.writeString(dir.resolve("noise.txt"), "0.0e+00 inf\n1.0e-04 1.0e-36\n1.0e-02 1.0e-40\n1 nan\n");
        assertThat(NoiseCurve.read(file).at(1e-3) / 1e-38).isCloseTo(1, within(1e-12));
        assertThat(NoiseCurve.read(file).at(new double[] {0, 1e-5, 0.1})).containsOnly(Double.POSITIVE_INFINITY);
        Files.writeString(file, "1e-4 1e-36\n1e-2 -1\n");
        assertThatThrownBy(() -> NoiseCurve.read(file))
                .hasMessageContaining("2")
                .hasMessageContaining("positive");
    }

    @Test
    void isDeafNextToWhatIsNotANumber() {
        NoiseCurve curve = NoiseCurve.of(new double[] {0, 1, 2, 3, 4, 5}, new double[] {0, 1, 1, Double.NaN, 1, 1});
        assertThat(curve.at(new double[] {1.5, 2, 4, 4.5})).containsOnly(1);
        assertThat(curve.at(new double[] {0.5, 2.1, 3, 3.9})).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(curve.sensitivity(2.0001)).isCloseTo(1, within(1e-6));
    }

    @Test
    void refusesWhatIsNoCurve() {
        double[] two = {1, 2};
        assertThatThrownBy(() -> NoiseCurve.of(new double[] {1, 1}, two)).hasMessageContaining("given twice");
        assertThatThrownBy(() -> NoiseCurve.of(two, new double[] {1, -1})).hasMessageContaining("positive");
        assertThatThrownBy(() -> NoiseCurve.of(two, new double[1])).hasMessageContaining("one density for each");
        assertThatThrownBy(() -> NoiseCurve.of(new double[0], new double[0])).hasMessageContaining("fewer than two");
    }

    @Test
    void aTableWithoutAHeaderMayBeQuotedButNotTurnedRound(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("noise.csv");
        Files.writeString(file, "\"1e-3\",\"4e-38\",\n,,\n\"1e-2\",\"1e-40\",\n");
        assertThat(NoiseCurve.read(file).at(1e-3)).isCloseTo(4e-38, within(1e-50));
        Files.writeString(file, "4e-38,1e-3\n1e-40,1e-2\n");
        assertThatThrownBy(() -> NoiseCurve.read(file)).hasMessageContaining("put the frequencies first");
    }
}
