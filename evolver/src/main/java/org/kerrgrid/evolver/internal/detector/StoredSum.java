package org.kerrgrid.evolver.internal.detector;

import org.kerrgrid.evolver.internal.waveform.Fade;
import org.kerrgrid.evolver.internal.waveform.HarmonicSum;
import org.kerrgrid.evolver.internal.waveform.Harmonics;
import org.kerrgrid.evolver.internal.waveform.Phases;
import org.kerrgrid.evolver.internal.waveform.Quartic;

/** A sum whose amplitudes are worked out once for all panels, for those who pass over it more than once. */
final class StoredSum implements HarmonicSum {
    private final HarmonicSum sum;

    private final Quartic[] amplitudes;

    StoredSum(HarmonicSum sum) {
        this.sum = sum;

        Quartic[] all = new Quartic[sum.phases().panels().size()];
        Tasks.forEach(all.length, panel -> all[panel] = sum.amplitudes(panel));
        amplitudes = all;
    }

    @Override
    public Harmonics harmonics() {
        return sum.harmonics();
    }

    @Override
    public Phases phases() {
        return sum.phases();
    }

    @Override
    public Fade fade() {
        return sum.fade();
    }

    @Override
    public double[] peaks() {
        return sum.peaks();
    }

    @Override
    public Quartic amplitudes(int panel) {
        return amplitudes[panel];
    }
}
