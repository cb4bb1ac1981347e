#pragma once

#include "elements/beam.hpp"
#include "libfem/quadrature.hpp"

namespace wythe {

/// Euler-Bernoulli interpolation: constant axial strain and twist rate, and linear curvatures.
BeamResponsePtr displacement_based(SectionPtr section, Quadrature rule);

}  // namespace wythe
