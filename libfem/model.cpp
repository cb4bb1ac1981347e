#include "libfem/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "libfem/error.hpp"
#include "libfem/spelling.hpp"

namespace wythe {
namespace {

void require_finite(double value, std::string_view what, int node) {
  if (!std::isfinite(value)) {
    throw InputError(fmt::format("the {} of node {} must be finite, not {}", what, node, value));
  }
}

[[noreturn]] void refuse_fixed_and_imposed(int node, Direction direction) {
  throw InputError(fmt::format("node {} is both fixed and displaced in {}; keep one of the two",
                               node, direction_names()[direction]));
}

}  // namespace

Model::Model(int dimensions) : dimensions_(dimensions) {
  if (dimensions != 2 && dimensions != 3) {
    throw InputError(fmt::format("a model has 2 or 3 dimensions, not {}", dimensions));
  }
}

std::optional<Plane> Model::plane() const {
  return dimensions_ == 2 ? std::optional(Plane{uz}) : std::nullopt;
}

std::vector<Direction> Model::directions() const {
  if (dimensions_ == 2) return {ux, uy, rz};
  return {ux, uy, uz, rx, ry, rz};
}

void Model::add_node(int id, const Vec3& position) {
  for (const double coordinate : position) require_finite(coordinate, "position", id);
  if (dimensions_ == 2 && position[2] != 0) {
    throw InputError(fmt::format("node {} of a 2-D model must lie at z = 0", id));
  }
  if (node_ids_.size() >= max_nodes) {
    throw InputError(fmt::format("a model may have at most {} nodes", max_nodes));
  }
  if (!node_indices_.emplace(id, node_ids_.size()).second) {
    throw InputError(fmt::format("node {} is defined twice; give each node its own id", id));
  }
  node_ids_.push_back(id);
  positions_.push_back(position);
  fixed_.resize(fixed_.size() + directions_per_node);
}

void Model::add_element(int id, const ElementTypePtr& type, const std::vector<int>& nodes) {
  Element element{id, type, {}};
  try {
    if (element_ids_.contains(id)) throw InputError("its id is taken; give each element its own");
    const int needed = type->segments.front().formulation->node_count();
    if (std::ssize(nodes) != needed) {
      throw InputError(fmt::format("it needs {} nodes, not {}", needed, nodes.size()));
    }
    std::vector<Vec3> corners;
    for (const int node : nodes) {
      if (std::ranges::count(nodes, node) > 1) {
        throw InputError(fmt::format("it names node {} twice", node));
      }
      element.nodes.push_back(node_index(node));
      corners.push_back(positions_[element.nodes.back()]);
    }
    for (const Segment& segment : type->segments) segment.formulation->check(corners, plane());
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} element {}: {}", type->declaration->name, id, error.what()));
  }
  element_ids_.insert(id);
  elements_.push_back(std::move(element));
}

void Model::fix(int node, const std::vector<Direction>& directions) {
  for (const Direction direction : directions) {
    if (imposed_.contains(dof(node, direction))) refuse_fixed_and_imposed(node, direction);
  }
  for (const Direction direction : directions) fixed_[dof(node, direction)] = true;
}

void Model::tie(int leader, int follower, const std::vector<Direction>& directions) {
  std::vector<std::vector<Term>> equations;
  equations.reserve(directions.size());
  for (const Direction direction : directions) {
    equations.push_back({{dof(follower, direction), 1}, {dof(leader, direction), -1}});
  }
  add_constraints(equations, fmt::format("the tie of node {} to node {}", follower, leader));
}

void Model::link_rigidly(int leader, int follower, const std::vector<Direction>& directions) {
  const std::size_t lead = node_index(leader);
  const Vec3& from = positions_[lead];
  const Vec3& to = positions_[node_index(follower)];
  std::vector<std::vector<Term>> equations;
  for (const Direction direction : directions) {
    std::vector<Term> terms{{dof(follower, direction), 1}, {dof(leader, direction), -1}};
    if (!is_rotation(direction)) {
      // u_follower = u_leader + rotation x arm
      const int j = (direction + 1) % 3;
      const int k = (direction + 2) % 3;
      if (to[k] != from[k]) terms.push_back({dof_of(lead, Direction(rx + j)), from[k] - to[k]});
      if (to[j] != from[j]) terms.push_back({dof_of(lead, Direction(rx + k)), to[j] - from[j]});
    }
    equations.push_back(std::move(terms));
  }
  add_constraints(equations, fmt::format("the rigid link of node {} to node {}", follower, leader));
}

void Model::interpolate(const std::vector<int>& leaders, const std::vector<double>& weights,
                        int follower, const std::vector<Direction>& directions) {
  const std::string label = fmt::format("the interpolation of node {}", follower);
  if (leaders.size() != weights.size()) throw InputError(label + " needs one weight a leader");
  if (!(std::abs(std::accumulate(weights.begin(), weights.end(), 0.0) - 1) < 1e-6)) {
    throw InputError(label + " needs weights that sum to 1");
  }
  std::vector<std::vector<Term>> equations;
  for (const Direction direction : directions) {
    std::vector<Term> terms{{dof(follower, direction), 1}};
    for (std::size_t i = 0; i < leaders.size(); ++i) {
      const Dof leading = dof(leaders[i], direction);
      if (weights[i] != 0) terms.push_back({leading, -weights[i]});
    }
    equations.push_back(std::move(terms));
  }
  add_constraints(equations, label);
}

void Model::add_constraints(const std::vector<std::vector<Term>>& equations,
                            const std::string& label) {
  for (const std::vector<Term>& terms : equations) {
    if (std::ranges::count(terms, terms.front().dof, &Term::dof) > 1) {
      throw InputError(label + " makes the node follow itself");
    }
  }
  for (const std::vector<Term>& terms : equations) constraints_.push_back({terms, label});
}

void Model::add_load(const std::string& pattern, int node, Direction direction, double force) {
  require_finite(force, "load", node);
  const Dof loaded = dof(node, direction);
  pattern_named(pattern).forces.push_back({loaded, force});
}

void Model::impose(const std::string& pattern, int node, Direction direction, double displacement) {
  require_finite(displacement, "imposed displacement", node);
  const Dof moved = dof(node, direction);
  if (fixed_[moved]) refuse_fixed_and_imposed(node, direction);
  imposed_.insert(moved);
  pattern_named(pattern).displacements.push_back({moved, displacement});
}

LoadPattern& Model::pattern_named(const std::string& name) {
  const auto found = std::ranges::find(patterns_, name, &LoadPattern::name);
  return found != patterns_.end() ? *found : patterns_.emplace_back(LoadPattern{name, {}, {}});
}

std::size_t Model::node_index(int id) const {
  const auto found = node_indices_.find(id);
  if (found == node_indices_.end()) throw InputError(fmt::format("node {} is not defined", id));
  return found->second;
}

Dof Model::dof(int node, Direction direction) const {
  if (dimensions_ == 2 && !Plane{uz}.contains(direction)) {
    throw InputError(fmt::format("node {} of a 2-D model has no direction {}; use ux, uy or rz",
                                 node, direction_names().at(direction)));
  }
  return dof_of(node_index(node), direction);
}

std::size_t Model::pattern_index(const std::string& name) const {
  std::vector<std::string> names;
  for (const LoadPattern& pattern : patterns_) {
    if (pattern.name == name) return names.size();
    names.push_back(pattern.name);
  }
  throw InputError(unknown_name("load pattern", name, names));
}

}  // namespace wythe
