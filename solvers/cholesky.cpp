#include "solvers/cholesky.hpp"

#include "solvers/ordering.hpp"

namespace wythe {

std::unique_ptr<Cholesky> make_cholesky(const SparseMatrix& pattern, std::span<const Vec3> places) {
  // A skyline costs n w^2 and a nested dissection about n w, so the width w decides.
  constexpr double widest_skyline = 400;
  std::vector<int> order = narrowest_order(pattern, places);
  if (envelope_width(pattern, order) > widest_skyline) return make_sparse_cholesky(pattern);
  return make_skyline_cholesky(pattern, std::move(order));
}

}  // namespace wythe
