/**
 * Everything that is summed over the modes of one orbit, which is one point of a grid. {@link org.kerrgrid.point.Settings}
 * say which products are wanted and how well, {@link org.kerrgrid.point.PointSolver} computes them in this process, and
 * {@link org.kerrgrid.point.PointRun} hands the same work out as tasks. ⟨z₁⟩ is the first-order change of the redshift
 * ⟨dτ/dt⟩, and ⟨J⁽¹⁾_i⟩ the mean first-order shift from the osculating actions to the canonical ones.
 */
package org.kerrgrid.point;
