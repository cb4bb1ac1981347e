#include "solvers/tile_kernels.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/tile_kernels.cpp"
#include <hwy/foreach_target.h>

#include "libfem/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace wythe::HWY_NAMESPACE {
namespace {

constexpr std::size_t side = TileSkyline::side;

/// Some rows of a tile, less their product with `count` columns of two tile rows: C - A B'.
HWY_INLINE void load_reduced(const double* tile, const double* a, const double* b,
                             std::size_t count, Real (&columns)[side]) {
  for (std::size_t j = 0; j < side; ++j) columns[j] = load(tile + j * side);
  for (std::size_t k = 0; k < count; ++k) {
    const Real factor = load(a + k * side);
    for (std::size_t j = 0; j < side; ++j) columns[j] -= factor * b[k * side + j];
  }
}

void eliminate_tile(TileSkyline& matrix, int row, int column) {
  double* values = matrix.values.data();
  const int from = std::max(matrix.first[row], matrix.first[column]);
  double* tile = values + matrix.offset(row, column);
  const double* diagonal = values + matrix.offset(column, column);
  for (std::size_t i = 0; i < side; i += lanes) {
    Real columns[side];
    load_reduced(tile + i, values + matrix.offset(row, from) + i,
                 values + matrix.offset(column, from), side * (column - from), columns);
#pragma GCC unroll 8
    for (std::size_t j = 0; j < side; ++j) {
      const Real solved = columns[j] * matrix.inverse_diagonal[side * column + j];
      store(solved, tile + j * side + i);
      for (std::size_t k = j + 1; k < side; ++k) columns[k] -= solved * diagonal[j * side + k];
    }
  }
}

/// Leaves meaningless numbers above the diagonal. Returns the column of a bad pivot, or -1.
int eliminate_diagonal(TileSkyline& matrix, int row, double least_ratio) {
  double* tile = matrix.values.data() + matrix.offset(row, row);
  const double* left = matrix.values.data() + matrix.starts[row];
  double least[side];
  for (std::size_t j = 0; j < side; ++j) least[j] = least_ratio * std::abs(tile[j * side + j]);
  for (std::size_t i = 0; i < side; i += lanes) {
    Real columns[side];
    load_reduced(tile + i, left + i, left, side * (row - matrix.first[row]), columns);
    for (std::size_t j = 0; j < side; ++j) store(columns[j], tile + j * side + i);
  }
#pragma GCC unroll 8
  for (std::size_t j = 0; j < side; ++j) {
    double* column = tile + j * side;
    const double pivot = column[j];
    if (!(pivot > least[j])) return static_cast<int>(j);
    const double inverse = 1 / pivot;
    for (std::size_t k = j + 1; k < side; ++k) {
      for (std::size_t i = k / lanes * lanes; i < side; i += lanes) {
        store_sum(load(column + i) * (-inverse * column[k]), tile + k * side + i);
      }
    }
    const double scale = matrix.inverse_diagonal[side * row + j] = std::sqrt(inverse);
    for (std::size_t i = 0; i < side; i += lanes) store(load(column + i) * scale, column + i);
  }
  return -1;
}

void substitute_forward(const TileSkyline& factor, int row, double* values) {
  const double* left = factor.values.data() + factor.starts[row];
  const double* known = values + side * factor.first[row];
  const std::size_t count = side * (row - factor.first[row]);
  double* own = values + side * row;
  for (std::size_t i = 0; i < side; i += lanes) {
    Real sums[4] = {};
    for (std::size_t k = 0; k < count; k += 4) {
      for (std::size_t s = 0; s < 4; ++s) sums[s] += load(left + (k + s) * side + i) * known[k + s];
    }
    store_sum(-((sums[0] + sums[1]) + (sums[2] + sums[3])), own + i);
  }
  const double* diagonal = left + count * side;
#pragma GCC unroll 8
  for (std::size_t j = 0; j < side; ++j) {
    double sum = own[j];
    for (std::size_t k = 0; k < j; ++k) sum -= diagonal[k * side + j] * own[k];
    own[j] = sum * factor.inverse_diagonal[side * row + j];
  }
}

void substitute_back(const TileSkyline& factor, int column, double* values) {
  Real sums[side] = {};
  for (int row = factor.last_row[column]; row > column; --row) {
    if (factor.first[row] > column) continue;
    const double* tile = factor.values.data() + factor.offset(row, column);
    for (std::size_t i = 0; i < side; i += lanes) {
      const Real known = load(values + side * row + i);
      for (std::size_t j = 0; j < side; ++j) sums[j] += load(tile + j * side + i) * known;
    }
  }
  const double* diagonal = factor.values.data() + factor.offset(column, column);
  double* own = values + side * column;
#pragma GCC unroll 8
  for (int j = side - 1; j >= 0; --j) {
    double sum = own[j] - sum_of_lanes(sums[j]);
    for (int k = side - 1; k > j; --k) sum -= diagonal[j * side + k] * own[k];
    own[j] = sum * factor.inverse_diagonal[side * column + j];
  }
}

}  // namespace

int factorize_tiles(double least_ratio, TileSkyline& matrix) {
  for (int row = 0; row < matrix.rows(); ++row) {
    for (int column = matrix.first[row]; column < row; ++column)
      eliminate_tile(matrix, row, column);
    const int failed = eliminate_diagonal(matrix, row, least_ratio);
    if (failed >= 0) return TileSkyline::side * row + failed;
  }
  return -1;
}

void solve_tiles(const TileSkyline& factor, double* values) {
  for (int row = 0; row < factor.rows(); ++row) substitute_forward(factor, row, values);
  for (int row = factor.rows() - 1; row >= 0; --row) substitute_back(factor, row, values);
}

}  // namespace wythe::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wythe {

HWY_EXPORT(factorize_tiles);
HWY_EXPORT(solve_tiles);

int factorize_tiles(double least_ratio, TileSkyline& matrix) {
  return HWY_DYNAMIC_DISPATCH(factorize_tiles)(least_ratio, matrix);
}

void solve_tiles(const TileSkyline& factor, double* values) {
  HWY_DYNAMIC_DISPATCH(solve_tiles)(factor, values);
}

}  // namespace wythe
#endif
