#include "libfem/point_batch.hpp"

#include <algorithm>
#include <vector>

#include "libfem/array_math.hpp"

namespace wythe {

void PointBatch::raise_groups_to_history(std::string_view field, const double* committed,
                                         Grouping grouping, std::span<double> peaks) const {
  std::vector<double> values(size());
  raise_to_history(field, committed, values);
  const std::size_t run = size() / peaks.size();
  for (std::size_t point = 0; point < size(); ++point) {
    double& peak = peaks[grouping == Grouping::interleaved ? point % peaks.size() : point / run];
    peak = std::max(peak, values[point]);
  }
}

LinearBatch::LinearBatch(int components, std::size_t count, std::span<const double> moduli)
    : PointBatch(components, count) {
  for (int entry = 0; entry < packed_size(components); ++entry) {
    std::fill_n(tangent[entry], count, moduli[entry]);
  }
}

void LinearBatch::update(const Trial& /*trial*/) {
  for (int i = 0; i < components(); ++i) {
    std::fill_n(stress[i], stress.stride(), 0.0);
    for (int j = 0; j < components(); ++j) {
      add_products(tangent[packed(i, j)], strain[j], stress.stride(), stress[i]);
    }
  }
}

}  // namespace wythe
