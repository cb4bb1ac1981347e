#include "libfem/study.hpp"

#include <algorithm>
#include <cmath>

namespace wythe {

std::size_t Protocol::steps_in_leg(std::size_t leg) const {
  const double distance = std::abs(reversals[leg] - leg_start(leg));
  if (distance == 0) return 0;
  // The margin keeps a leg that is a whole number of steps from gaining one by round-off.
  const double steps = std::ceil(distance / step - 1e-9);
  return static_cast<std::size_t>(std::clamp(steps, 1.0, max_steps + 1.0));
}

std::size_t Protocol::step_count() const {
  std::size_t count = 0;
  for (std::size_t leg = 0; leg < reversals.size(); ++leg) count += steps_in_leg(leg);
  return count;
}

Stage Stage::ramp(std::string pattern, int steps) {
  return {std::move(pattern), Control::load, {{1.0}, 1.0 / steps, std::nullopt}, std::nullopt};
}

}  // namespace wythe
