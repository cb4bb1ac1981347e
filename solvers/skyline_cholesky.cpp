#include <algorithm>

#include "solvers/cholesky.hpp"
#include "solvers/ordering.hpp"
#include "solvers/tile_kernels.hpp"

namespace wythe {
namespace {

constexpr int side = TileSkyline::side;

class SkylineCholesky final : public Cholesky {
 public:
  SkylineCholesky(const SparseMatrix& pattern, std::vector<int> order)
      : order_(std::move(order)), work_(padded(order_.size())) {
    const std::vector<int> first = first_columns(pattern, order_);
    std::size_t stored = 0;
    for (std::size_t start = 0; start < first.size(); start += side) {
      const int row = tiles_.rows();
      const auto own = std::span(first).subspan(start, std::min(max_lanes, first.size() - start));
      tiles_.first.push_back(std::ranges::min(own) / side);
      tiles_.last_row.push_back(row);
      std::fill(tiles_.last_row.begin() + tiles_.first.back(), tiles_.last_row.end(), row);
      tiles_.starts.push_back(stored);
      stored = tiles_.offset(row, row + 1);
    }
    tiles_.values.resize(stored);
    tiles_.inverse_diagonal.resize(work_.size());

    const std::vector<int> ranks = ranks_in(order_);
    for (int column = 0; column < pattern.cols(); ++column) {
      for (SparseMatrix::InnerIterator entry(pattern, column); entry; ++entry) {
        const auto [low, high] = std::minmax(ranks[column], ranks[entry.index()]);
        places_.push_back(place_of(high, low));
      }
    }
  }

  std::optional<int> factorize(const SparseMatrix& matrix) override {
    std::ranges::fill(tiles_.values, 0.0);
    for (std::size_t entry = 0; entry < places_.size(); ++entry) {
      tiles_.values[places_[entry]] = matrix.valuePtr()[entry];
    }
    for (auto spare = static_cast<int>(order_.size()); spare < std::ssize(work_); ++spare) {
      tiles_.values[place_of(spare, spare)] = 1;
    }
    const int failed = factorize_tiles(least_pivot_ratio, tiles_);
    if (failed < 0) return std::nullopt;
    return order_.at(failed);
  }

  void solve(Vector& values) override {
    std::ranges::fill(work_, 0.0);
    for (std::size_t rank = 0; rank < order_.size(); ++rank) work_[rank] = values[order_[rank]];
    solve_tiles(tiles_, work_.data());
    for (std::size_t rank = 0; rank < order_.size(); ++rank) values[order_[rank]] = work_[rank];
  }

  [[nodiscard]] std::string_view name() const override { return "skyline"; }

 private:
  [[nodiscard]] std::size_t place_of(int row, int column) const {
    return tiles_.offset(row / side, column / side) + column % side * max_lanes + row % side;
  }

  std::vector<int> order_;
  LaneVector work_;
  TileSkyline tiles_;
  std::vector<std::size_t> places_;
};

}  // namespace

std::unique_ptr<Cholesky> make_skyline_cholesky(const SparseMatrix& pattern,
                                                std::vector<int> order) {
  return std::make_unique<SkylineCholesky>(pattern, std::move(order));
}

}  // namespace wythe
