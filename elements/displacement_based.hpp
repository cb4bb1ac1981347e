#pragma once

#include "elements/beam.hpp"
#include "elements/stations.hpp"

namespace wythe {

/// Euler-Bernoulli interpolation: constant axial strain and twist rate, and linear curvatures.
BeamResponsePtr displacement_based(Stations stations);

}  // namespace wythe
