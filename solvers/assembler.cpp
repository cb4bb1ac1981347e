#include "solvers/assembler.hpp"

#include <algorithm>

namespace wythe {
namespace {

std::vector<bool> used_directions(const Mesh& mesh, const ElementSet& elements) {
  std::vector<bool> used(mesh.positions().size() * directions_per_node);
  for (const auto& [block, cells] : elements.blocks()) {
    for (const std::size_t cell : cells) {
      for (const std::size_t node : mesh.cells()[cell].nodes) {
        for (const Direction direction : block->directions()) used[dof_of(node, direction)] = true;
      }
    }
  }
  return used;
}

}  // namespace

void Assembler::Links::add(std::size_t place, std::ptrdiff_t target, double weight) {
  const Link link{static_cast<std::uint32_t>(place), static_cast<std::uint32_t>(target)};
  if (weight == 1) {
    plain.push_back(link);
  } else {
    weighted.push_back({link, weight});
  }
}

void Assembler::Links::scatter(const double* places, double* targets) const {
  for (const Link link : plain) targets[link.target] += places[link.place];
  for (const WeightedLink& link : weighted)
    targets[link.target] += link.weight * places[link.place];
}

Assembler::Assembler(const Model& model, const Mesh& mesh, const std::vector<Dof>& driven,
                     ElementSet& elements)
    : elements_(elements),
      dofs_(model, mesh, elements.plane(), used_directions(mesh, elements), driven) {
  form_pattern(mesh);
  for (const auto& [block, cells] : elements.blocks()) {
    Links& vector = vector_links_.emplace_back();
    Links& matrix = matrix_links_.emplace_back();
    const std::size_t stride = block->force.stride();
    for (std::size_t e = 0; e < cells.size(); ++e) {
      const Shares shares = shares_of(mesh.cells()[cells[e]], *block);
      for (std::size_t i = 0; i < shares.size(); ++i) {
        for (const auto [coordinate, weight] : shares[i]) {
          vector.add(i * stride + e, coordinate, weight);
        }
      }
      link_matrix(shares, e, stride, matrix);
    }
    // In the order of the block's array, neighbouring sums rarely wait for each other.
    std::ranges::stable_sort(matrix.plain, {}, &Link::place);
    matrix.plain.shrink_to_fit();
  }
}

Assembler::Shares Assembler::shares_of(const Mesh::Cell& cell, const ElementBlock& block) const {
  Shares shares;
  for (const std::size_t node : cell.nodes) {
    for (const Direction direction : block.directions()) {
      shares.push_back(dofs_.shares(dof_of(node, direction)));
    }
  }
  return shares;
}

void Assembler::form_pattern(const Mesh& mesh) {
  const int size = dofs_.equation_count();
  std::vector<std::vector<int>> rows(size);
  for (const auto& [block, cells] : elements_.blocks()) {
    for (const std::size_t cell : cells) {
      std::vector<int> equations;
      for (const auto& unknown : shares_of(mesh.cells()[cell], *block)) {
        for (const DofMap::Share& share : unknown) {
          if (share.coordinate < size) equations.push_back(share.coordinate);
        }
      }
      std::ranges::sort(equations);
      for (auto column = equations.begin(); column != equations.end(); ++column) {
        rows[*column].insert(rows[*column].end(), column, equations.end());
      }
    }
  }
  stiffness_.resize(size, size);
  for (int column = 0; column < size; ++column) {
    std::vector<int> own = std::move(rows[column]);
    own.push_back(column);
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
    stiffness_.startVec(column);
    for (const int row : own) stiffness_.insertBack(row, column) = 0;
  }
  stiffness_.finalize();
  stiffness_.data().squeeze();
}

void Assembler::link_matrix(const Shares& shares, std::size_t element, std::size_t stride,
                            Links& links) {
  for (int i = 0; i < std::ssize(shares); ++i) {
    for (int j = 0; j <= i; ++j) {
      for (const DofMap::Share& first : shares[i]) {
        for (const DofMap::Share& second : shares[j]) {
          const auto [column, row] = std::minmax(first.coordinate, second.coordinate);
          if (row >= dofs_.equation_count() || (i == j && first.coordinate != row)) continue;
          const double copies = i != j && row == column ? 2 : 1;  // (i, j) and (j, i) land together
          links.add(packed(i, j) * stride + element,
                    &stiffness_.coeffRef(row, column) - stiffness_.valuePtr(),
                    copies * first.weight * second.weight);
        }
      }
    }
  }
}

void Assembler::resist(const Vector& coordinates, TangentKind kind, Vector& force) {
  const Trial trial = elements_.history().begin_trial(kind);
  const auto update = [&](std::size_t index) {
    ElementBlock& block = *elements_.blocks()[index].elements;
    double* places = block.displacement[0];
    std::fill_n(places, block.unknowns() * block.displacement.stride(), 0.0);
    for (const Link link : vector_links_[index].plain)
      places[link.place] += coordinates[link.target];
    for (const WeightedLink& link : vector_links_[index].weighted) {
      places[link.place] += link.weight * coordinates[link.target];
    }
    block.update(trial);
  };
  elements_.for_each_block(std::cref(update));
  force.setZero(dofs_.coordinate_count());
  for (std::size_t index = 0; index < vector_links_.size(); ++index) {
    vector_links_[index].scatter(elements_.blocks()[index].elements->force[0], force.data());
  }
}

SparseMatrix& Assembler::form_stiffness() {
  elements_.for_each_block(
      [this](std::size_t index) { elements_.blocks()[index].elements->form_stiffness(); });
  stiffness_.coeffs().setZero();
  for (std::size_t index = 0; index < matrix_links_.size(); ++index) {
    matrix_links_[index].scatter(elements_.blocks()[index].elements->stiffness[0],
                                 stiffness_.valuePtr());
  }
  return stiffness_;
}

}  // namespace wythe
