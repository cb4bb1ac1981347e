// A pin in an oversize hole.
#include <algorithm>
#include <cmath>

#include "libfem/registry.hpp"
#include "materials/wrapper.hpp"

namespace wythe {
namespace {

class Backlash final : public WrapperBatch {
 public:
  static constexpr StressState state = StressState::uniaxial;
  struct Settings {
    double slack, modulus;
  };

  Backlash(Settings settings, std::unique_ptr<PointBatch> inner, HistoryStore& /*history*/)
      : WrapperBatch(state, std::move(inner)), settings_(settings) {}

  void update(const Trial& trial) override {
    const double slack = settings_.slack;
    for (std::size_t point = 0; point < size(); ++point) {
      inner_->strain[0][point] = strain[0][point] - std::clamp(strain[0][point], -slack, slack);
    }
    inner_->update(trial);
    for (std::size_t point = 0; point < size(); ++point) {
      stress[0][point] = inner_->stress[0][point];
      tangent[0][point] = std::abs(strain[0][point]) < slack
                              ? slack_tangent(trial, settings_.modulus)
                              : inner_->tangent[0][point];
    }
  }

 private:
  Settings settings_;
};

}  // namespace

void declare_backlash(Registry& registry) {
  registry.materials.add(
      {"backlash",
       "Another material, which is strained only beyond a free play on each side of zero.",
       {parameter(ValueType::uniaxial_material, "material", "The material once it bears"),
        number("slack", "Free play on each side").at_least(0)},
       {}},
      [](const Arguments& given) {
        const MaterialPtr& inner = given.material("material");
        return wrap<Backlash>(inner, {given.number("slack"), Probe(*inner).tangent()});
      });
}

}  // namespace wythe
