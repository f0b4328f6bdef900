package org.kerrgrid.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ErrorBarTest {
    @Test
    void estimatesHoldOnASampleOfTheDomain() {
        ErrorBarSurvey survey = new ErrorBarSurvey(2, 0.2, line -> {});
        survey.run(8);
        assertThat(survey.failed).isZero();
        assertThat(survey.comparisons).allMatch(c -> c.error() <= 3 * c.estimate());
        assertThat(survey.comparisons)
                .filteredOn(c -> !c.quantity().equals("transformation"))
                .hasSizeGreaterThan(8)
                .anyMatch(c -> c.error() > c.estimate() / 10);
    }
}
