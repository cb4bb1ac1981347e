#include "elements/beam.hpp"
#include "libfem/registry.hpp"

namespace wythe {
namespace {

class ElasticResponse final : public BeamResponse {
 public:
  explicit ElasticResponse(Arguments given) : given_(std::move(given)) {}

  [[nodiscard]] bool decouples(SectionForm /*form*/) const override { return true; }

  [[nodiscard]] std::unique_ptr<PointBatch> make_batch(SectionForm form,
                                                       std::span<const double> lengths,
                                                       HistoryStore& /*history*/) const override {
    auto batch = std::make_unique<LinearBatch>(basic_count(form), lengths.size());
    const auto set = [&](int i, int j, double rigidity) {
      for (std::size_t e = 0; e < lengths.size(); ++e) {
        batch->tangent[packed(i, j)][e] = rigidity / lengths[e];
      }
    };
    const auto bend = [&](int at, const char* inertia) {
      const double rigidity = given_.number("E") * given_.number(inertia);
      set(at, at, 4 * rigidity);
      set(at + 1, at, 2 * rigidity);
      set(at + 1, at + 1, 4 * rigidity);
    };
    set(0, 0, given_.number("E") * given_.number("A"));
    bend(1, form == SectionForm::beam_about_y ? "Iy" : "Iz");
    if (form == SectionForm::beam) {
      bend(3, "Iy");
      set(5, 5, given_.number("GJ"));
    }
    return batch;
  }

 private:
  Arguments given_;
};

}  // namespace

void declare_elastic_beam(Registry& registry) {
  const Parameters own{
      positive("E", "stress", "Elastic modulus"), positive("A", "length^2", "Area"),
      positive("Iz", "length^4", "Second moment of area about local z"),
      positive("Iy", "length^4", "The same about local y; needed for motion in 3-D").optional(),
      positive("GJ", "force length^2", "Torsional rigidity; needed for motion in 3-D").optional()};
  registry.elements.add(
      {"elastic_beam", "A linear Euler-Bernoulli beam-column, on two nodes.",
       own + beam_parameters(), beam_outputs()},
      [](const Arguments& given) {
        return std::vector<Segment>{{make_beam(std::make_shared<ElasticResponse>(given), given)}};
      });
}

}  // namespace wythe
