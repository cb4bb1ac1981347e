#include "libfem/probe.hpp"

#include <fmt/core.h>

#include "libfem/error.hpp"

namespace wythe {

Probe::Probe(const Material& material, double size)
    : point_(material.make_batch({&size, 1}, history_)) {
  point_->update(history_.begin_trial(TangentKind::exact));
}

Probe::Probe(const Section& section, SectionForm form, double size)
    : point_(section.make_batch(form, {&size, 1}, history_)) {
  point_->update(history_.begin_trial(TangentKind::exact));
}

void Probe::try_strain(std::span<const double> strain, TangentKind kind) {
  if (std::ssize(strain) != components()) {
    throw InputError(
        fmt::format("the strain must have {} components, not {}", components(), strain.size()));
  }
  for (int i = 0; i < components(); ++i) point_->strain[i][0] = strain[i];
  point_->update(history_.begin_trial(kind));
}

double Probe::output(std::string_view name) const {
  double value = 0;
  point_->raise_to_history(name, history_.committed().data(), {&value, 1});
  return value;
}

}  // namespace wythe
