#pragma once

#include <optional>
#include <string>
#include <vector>

#include "libfem/study.hpp"
#include "solvers/element_set.hpp"
#include "solvers/newton.hpp"

namespace wythe {

struct StepReport {
  bool converged = false;
  int iterations = 0;   ///< with those of sub-steps and failed attempts
  double residual = 0;  ///< of the last state that was tried
  std::string failure;  ///< where and why, if it did not converge
};

/// A model's state as it goes through stages of loading. Only equilibria are ever committed, and
/// every query reads the last of them. The model must outlive the analysis.
class StaticAnalysis {
 public:
  /// `stages` are all those that will be begun. Throws InputError for any that cannot be, and for a
  /// mechanism.
  StaticAnalysis(const Model& model, const std::vector<Stage>& stages, const SolverOptions& options,
                 int threads = 1);

  void begin(const Stage& stage);

  /// Takes one step, to a value of the protocol. If it fails, the last sub-step that succeeded
  /// stays.
  StepReport advance_to(double target);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const ElementSet& elements() const { return elements_; }
  [[nodiscard]] int equation_count() const { return assembler_.dofs().equation_count(); }
  [[nodiscard]] std::string_view solver_name() const { return newton_.solver_name(); }
  Effort& effort() { return effort_; }

  [[nodiscard]] double displacement(Dof dof) const;
  /// Six values for each node of the mesh.
  [[nodiscard]] std::vector<double> displacements() const;
  [[nodiscard]] std::vector<double> reactions() const;

  [[nodiscard]] double load_factor() const { return state_.factor; }
  /// Since the stage began.
  [[nodiscard]] double gauge_displacement() const;
  /// The resultant, in the gauge's direction, of the pattern's loads and of the reactions to its
  /// imposed displacements.
  [[nodiscard]] double gauge_force() const;

 private:
  /// A pattern, by coordinate.
  struct Pattern {
    Vector forces, displacements;
    std::vector<int> imposed;
    double factor = 0;
    bool begun = false;
  };

  [[nodiscard]] Pattern reduce(const LoadPattern& pattern) const;
  [[nodiscard]] int coordinate_of(Dof dof) const;
  [[nodiscard]] Loading loading_for(const Stage& stage) const;
  [[nodiscard]] State goal_at(double target) const;
  bool reach(double target, int cuts_left);
  bool attempt(double target);
  void commit(const State& state, double target);

  const Model& model_;
  SolverOptions options_;
  Effort effort_;
  Mesh mesh_;
  ElementSet elements_;
  Assembler assembler_;
  Newton newton_;
  std::vector<Pattern> patterns_;

  State state_;
  std::size_t pattern_ = 0;
  std::optional<Dof> gauge_;
  State stage_start_;
  double gauge_start_ = 0;
  double position_ = 0;  ///< in the protocol

  State rate_;              ///< of the state along the protocol, over the last step
  double last_travel_ = 0;  ///< zero where that step is no guide to the next
};

}  // namespace wythe
