package org.kerrgrid.surrogate.internal.firstorder;

import java.util.List;
import java.util.function.Function;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** Smooth functions of the orbit, each named by a key. Implementations are immutable and thread-safe. */
public interface Field<K> {
    /** The functions at a stable orbit. Each is computed when it is asked for. */
    Function<K, Dual> at(Potential orbit);

    /** The same functions at one spin or, if it changes, to first order around it. They may be quicker to evaluate. */
    default Field<K> nearSpin(double a, boolean spinChanges) {
        return this;
    }

    /** Independent errors of the functions, each with its estimated size. */
    List<? extends Field<K>> errors();
}
