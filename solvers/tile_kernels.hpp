// Cholesky's method on a skyline of square tiles, each small enough to be worked in registers.
#pragma once

#include <cstddef>
#include <vector>

#include "libfem/lane_array.hpp"

namespace wythe {

/// The lower triangle of a symmetric matrix. Tile row I holds the tiles from column `first[I]` to
/// the diagonal, one after another; a tile is stored by columns.
struct TileSkyline {
  static constexpr int side = static_cast<int>(max_lanes);
  static constexpr std::size_t tile_size = max_lanes * max_lanes;

  std::vector<int> first;
  std::vector<int> last_row;        ///< that reaches each tile column
  std::vector<std::size_t> starts;  ///< of each tile row in `values`
  LaneVector values;
  LaneVector inverse_diagonal;  ///< of the factor

  [[nodiscard]] int rows() const { return static_cast<int>(first.size()); }
  [[nodiscard]] std::size_t offset(int row, int column) const {
    return starts[row] + (column - first[row]) * tile_size;
  }
};

/// Overwrites the matrix with its factor. Returns the row of the first pivot that is not above
/// `least_ratio` of its diagonal entry, or -1.
int factorize_tiles(double least_ratio, TileSkyline& matrix);

void solve_tiles(const TileSkyline& factor, double* values);

}  // namespace wythe
