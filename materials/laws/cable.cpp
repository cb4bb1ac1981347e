// A tendon. It follows the inner material while it is stretched further than ever before. Below
// that it is elastic, down to zero stress, and then slack: it keeps its permanent stretch and never
// pushes.
#include <algorithm>

#include "libfem/registry.hpp"
#include "materials/wrapper.hpp"

namespace wythe {
namespace {

class Cable final : public WrapperBatch {
 public:
  static constexpr StressState state = StressState::uniaxial;
  struct Settings {
    double modulus;
  };

  Cable(Settings settings, std::unique_ptr<PointBatch> inner, HistoryStore& history)
      : WrapperBatch(state, std::move(inner)),
        modulus_(settings.modulus),
        farthest_(history.allocate(size())) {}

  void update(const Trial& trial) override {
    double* farthest = trial.history + farthest_;
    for (std::size_t point = 0; point < size(); ++point) {
      farthest[point] = std::max(trial.committed[farthest_ + point], strain[0][point]);
    }
    std::copy_n(farthest, size(), inner_->strain[0]);
    inner_->update(trial);
    for (std::size_t point = 0; point < size(); ++point) {
      const double relief = farthest[point] - strain[0][point];
      const double pull = inner_->stress[0][point] - modulus_ * relief;
      stress[0][point] = std::max(pull, 0.0);
      tangent[0][point] = relief > 0 ? modulus_ : inner_->tangent[0][point];
      if (pull < 0) tangent[0][point] = slack_tangent(trial, modulus_);
    }
  }

 private:
  double modulus_;
  std::size_t farthest_;
};

}  // namespace

void declare_cable(Registry& registry) {
  registry.materials.add(
      {"cable",
       "Another material as a tendon: it unloads elastically, and goes slack rather than push.",
       {parameter(ValueType::uniaxial_material, "material", "The curve in tension")},
       {}},
      [](const Arguments& given) {
        const MaterialPtr& inner = given.material("material");
        return wrap<Cable>(inner, {Probe(*inner).tangent()});
      });
}

}  // namespace wythe
