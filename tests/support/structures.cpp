#include "tests/support/structures.hpp"

#include <stdexcept>

namespace wythe::test {

ShellGrid::ShellGrid(Model& model, const ElementTypePtr& type, int columns, int rows,
                     const std::function<Vec3(double, double)>& place)
    : columns_(columns) {
  for (int j = 0; j <= rows; ++j) {
    for (int i = 0; i <= columns; ++i) {
      model.add_node(node(i, j), place(1.0 * i / columns, 1.0 * j / rows));
      if (i == 0 || j == 0) continue;
      model.add_element(node(i, j), type,
                        {node(i - 1, j - 1), node(i, j - 1), node(i, j), node(i - 1, j)});
    }
  }
}

void add_cantilever(Model& model, const ElementTypePtr& type, int count, const Vec3& end) {
  for (int node = 0; node <= count; ++node) {
    model.add_node(node, {end[0] * node / count, end[1] * node / count, end[2] * node / count});
    if (node > 0) model.add_element(node, type, {node - 1, node});
  }
  model.fix(0, model.directions());
}

std::unique_ptr<Stepper> loaded(const Model& model, int steps) {
  const std::vector<Plane> planes = planes_of_motion(model, Mesh(model), {});
  auto analysis = std::make_unique<Stepper>(
      std::make_shared<const Model>(model),
      model.plane() || planes.empty() ? model.plane() : planes.front(), SolverOptions{}, 1);
  for (int step = 1; step <= steps; ++step) {
    const StepReport report = analysis->step(Drive::load("load"), 1.0 / steps);
    if (!report.converged) throw std::runtime_error(report.failure);
  }
  return analysis;
}

}  // namespace wythe::test
