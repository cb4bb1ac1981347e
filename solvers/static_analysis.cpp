#include "solvers/static_analysis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "libfem/error.hpp"

namespace wythe {
namespace {

/// A step that needed more iterations than this has jumped, and is not extrapolated.
constexpr std::size_t smooth_step_iterations = 12;

std::vector<Dof> driven_dofs(const Model& model, const std::vector<Stage>& stages) {
  std::vector<Dof> driven;
  for (const Stage& stage : stages) {
    if (stage.control != Control::displacement) continue;
    if (!stage.gauge) throw InputError("displacement control needs a node and a direction");
    driven.push_back(model.dof(stage.gauge->node, stage.gauge->direction));
  }
  return driven;
}

std::optional<Plane> plane_for(const Model& model, const Mesh& mesh,
                               const std::vector<Stage>& stages, const SolverOptions& options) {
  if (model.plane() || !options.in_plane_reduction) return model.plane();
  return find_plane_of_motion(model, mesh, driven_dofs(model, stages));
}

}  // namespace

StaticAnalysis::StaticAnalysis(const Model& model, const std::vector<Stage>& stages,
                               const SolverOptions& options, int threads)
    : model_(model),
      options_(options),
      mesh_(model),
      elements_(mesh_, plane_for(model, mesh_, stages, options), threads),
      assembler_(model, mesh_, driven_dofs(model, stages), elements_),
      newton_(assembler_, mesh_, options, effort_),
      state_{Vector::Zero(assembler_.dofs().coordinate_count())} {
  if (equation_count() == 0) throw InputError("the model has nothing that can move");
  if (stages.empty()) throw InputError("the model has no stage of loading");
  for (const LoadPattern& pattern : model.patterns()) patterns_.push_back(reduce(pattern));
  for (const Stage& stage : stages) newton_.set_loading(loading_for(stage));

  begin(stages.front());
  if (const std::optional<int> loose = newton_.find_mechanism(state_)) {
    throw InputError(fmt::format(
        "the model is a mechanism: nothing holds {}; add a support, or an element that does",
        mesh_.name_of(assembler_.dofs().dof(*loose))));
  }
  newton_.evaluate(state_);
}

StaticAnalysis::Pattern StaticAnalysis::reduce(const LoadPattern& pattern) const {
  const Vector zero = Vector::Zero(state_.coordinates.size());
  Pattern reduced{zero, zero, {}};
  for (const auto& [dof, force] : pattern.forces) {
    if (force != 0 && assembler_.dofs().shares(dof).empty()) {
      throw InputError(fmt::format("pattern '{}' loads {}, which no element resists", pattern.name,
                                   mesh_.name_of(dof)));
    }
    for (const auto [coordinate, weight] : assembler_.dofs().shares(dof)) {
      reduced.forces[coordinate] += weight * force;
    }
  }
  for (const auto& [dof, displacement] : pattern.displacements) {
    reduced.imposed.push_back(coordinate_of(dof));
    reduced.displacements[reduced.imposed.back()] += displacement;
  }
  std::ranges::sort(reduced.imposed);
  reduced.imposed.erase(std::ranges::unique(reduced.imposed).begin(), reduced.imposed.end());
  return reduced;
}

int StaticAnalysis::coordinate_of(Dof dof) const {
  const auto shares = assembler_.dofs().shares(dof);
  if (shares.size() != 1 || shares[0].weight != 1 || shares[0].coordinate >= equation_count()) {
    throw InputError(fmt::format(
        "{} cannot be driven: it is fixed, follows other nodes, or has no element; choose another",
        mesh_.name_of(dof)));
  }
  return shares[0].coordinate;
}

Loading StaticAnalysis::loading_for(const Stage& stage) const {
  const Pattern& varied = patterns_[model_.pattern_index(stage.pattern)];
  Loading loading{Vector::Zero(varied.forces.size()), varied.forces, {}, std::nullopt};
  for (const Pattern& pattern : patterns_) {
    if (&pattern != &varied) loading.constant += pattern.factor * pattern.forces;
    if (&pattern == &varied || pattern.begun) {
      loading.imposed.insert(loading.imposed.end(), pattern.imposed.begin(), pattern.imposed.end());
    }
  }
  std::ranges::sort(loading.imposed);
  loading.imposed.erase(std::ranges::unique(loading.imposed).begin(), loading.imposed.end());
  if (!stage.gauge) return loading;

  const Dof gauge = model_.dof(stage.gauge->node, stage.gauge->direction);
  if (stage.control != Control::displacement) return loading;
  loading.control = coordinate_of(gauge);
  if (!varied.imposed.empty() || varied.forces.head(equation_count()).isZero(0)) {
    throw InputError(fmt::format(
        "displacement control needs a pattern of forces alone, on nodes that can move; '{}' is not",
        stage.pattern));
  }
  for (const Pattern& pattern : patterns_) {
    if (std::ranges::binary_search(pattern.imposed, *loading.control)) {
      throw InputError(fmt::format("{} is both controlled and displaced by a pattern; keep one",
                                   mesh_.name_of(gauge)));
    }
  }
  return loading;
}

void StaticAnalysis::begin(const Stage& stage) {
  newton_.set_loading(loading_for(stage));
  pattern_ = model_.pattern_index(stage.pattern);
  patterns_[pattern_].begun = true;
  state_.factor = patterns_[pattern_].factor;
  gauge_.reset();
  if (stage.gauge) gauge_ = model_.dof(stage.gauge->node, stage.gauge->direction);
  gauge_start_ = gauge_ ? displacement(*gauge_) : 0;
  stage_start_ = state_;
  position_ = last_travel_ = 0;
}

State StaticAnalysis::goal_at(double target) const {
  State goal = state_;
  if (const std::optional<int> control = newton_.loading().control) {
    goal.coordinates[*control] = stage_start_.coordinates[*control] + target;
    return goal;
  }
  goal.factor = stage_start_.factor + target;
  for (const int coordinate : patterns_[pattern_].imposed) {
    goal.coordinates[coordinate] = stage_start_.coordinates[coordinate] +
                                   target * patterns_[pattern_].displacements[coordinate];
  }
  return goal;
}

bool StaticAnalysis::attempt(double target) {
  const double travel = target - position_;
  const State goal = goal_at(target);
  const std::size_t iterations_before = effort_.iterations;
  State trial = state_;
  if (travel * last_travel_ > 0) {
    trial.coordinates += travel * rate_.coordinates;
    const Loading& loading = newton_.loading();
    trial.factor = loading.control ? trial.factor + travel * rate_.factor : goal.factor;
    for (const int held : loading.imposed) trial.coordinates[held] = goal.coordinates[held];
    if (loading.control) trial.coordinates[*loading.control] = goal.coordinates[*loading.control];
  } else {
    // A slight move back along the last step makes the materials give their unloading tangents.
    if (last_travel_ != 0) trial.coordinates += 1e-6 * travel * rate_.coordinates;
    if (!newton_.predict(goal, trial)) return false;
  }
  if (!newton_.solve(trial)) return false;
  commit(trial, target);
  if (effort_.iterations - iterations_before > smooth_step_iterations) last_travel_ = 0;
  return true;
}

bool StaticAnalysis::reach(double target, int cuts_left) {
  if (attempt(target)) return true;
  last_travel_ = 0;
  if (cuts_left > 0) {
    ++effort_.cuts;
    const bool reached =
        reach((position_ + target) / 2, cuts_left - 1) && reach(target, cuts_left - 1);
    last_travel_ = 0;
    return reached;
  }
  State trial = goal_at(target);
  if (!newton_.relax(trial)) return false;
  commit(trial, target);
  last_travel_ = 0;
  return true;
}

void StaticAnalysis::commit(const State& state, double target) {
  elements_.history().commit();
  newton_.accept();
  last_travel_ = target - position_;
  if (last_travel_ != 0) {
    rate_.coordinates = (state.coordinates - state_.coordinates) / last_travel_;
    rate_.factor = (state.factor - state_.factor) / last_travel_;
  }
  state_ = state;
  patterns_[pattern_].factor = state.factor;
  position_ = target;
}

StepReport StaticAnalysis::advance_to(double target) {
  const std::size_t iterations_before = effort_.iterations;
  StepReport report;
  report.converged = reach(target, options_.max_cuts);
  report.iterations = static_cast<int>(effort_.iterations - iterations_before);
  report.residual = newton_.residual();
  if (!report.converged) {
    report.failure = fmt::format(
        "no equilibrium was found past a {} of {:g}; the force out of balance is largest at {}. {}",
        newton_.loading().control ? "displacement" : "load factor",
        position_ + (newton_.loading().control ? 0 : stage_start_.factor),
        mesh_.name_of(assembler_.dofs().dof(newton_.worst_coordinate())),
        newton_.loading().control ? "The structure may no longer carry its constant loads"
                                  : "The load may be more than the structure can carry");
    State committed = state_;
    newton_.evaluate(committed);
  }
  return report;
}

double StaticAnalysis::displacement(Dof dof) const {
  double sum = 0;
  for (const auto [coordinate, weight] : assembler_.dofs().shares(dof)) {
    sum += weight * state_.coordinates[coordinate];
  }
  return sum;
}

std::vector<double> StaticAnalysis::displacements() const {
  std::vector<double> values(mesh_.positions().size() * directions_per_node);
  for (Dof dof = 0; dof < values.size(); ++dof) values[dof] = displacement(dof);
  return values;
}

std::vector<double> StaticAnalysis::reactions() const {
  std::vector<double> values(mesh_.positions().size() * directions_per_node);
  for (int coordinate = 0; coordinate < assembler_.dofs().coordinate_count(); ++coordinate) {
    values[assembler_.dofs().dof(coordinate)] = newton_.reactions()[coordinate];
  }
  return values;
}

double StaticAnalysis::gauge_displacement() const {
  return gauge_ ? displacement(*gauge_) - gauge_start_ : 0;
}

double StaticAnalysis::gauge_force() const {
  if (!gauge_) return 0;
  double sum = 0;
  for (const auto& [dof, force] : model_.patterns()[pattern_].forces) {
    if (direction_of(dof) == direction_of(*gauge_)) sum += state_.factor * force;
  }
  for (const int coordinate : patterns_[pattern_].imposed) {
    if (direction_of(assembler_.dofs().dof(coordinate)) == direction_of(*gauge_)) {
      sum += newton_.reactions()[coordinate];
    }
  }
  return sum;
}

}  // namespace wythe
