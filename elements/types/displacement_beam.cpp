#include "elements/displacement_based.hpp"
#include "libfem/registry.hpp"

namespace wythe {

void declare_displacement_beam(Registry& registry) {
  const Parameters own{parameter(ValueType::beam_section, "section", "The cross-section"),
                       integer("points", "Sections along the member")
                           .at_least(2)
                           .at_most(max_quadrature_points)
                           .defaults_to(3),
                       choice("integration", "Where they lie; Lobatto's rule includes the ends",
                              {"legendre", "lobatto"})
                           .defaults_to("legendre")};
  registry.elements.add(
      {"displacement_beam", "A displacement-based beam-column, on two nodes.",
       own + beam_parameters(), beam_outputs()},
      [](const Arguments& given) {
        const auto rule = given.text("integration") == "legendre" ? gauss_legendre : gauss_lobatto;
        const auto response =
            displacement_based(given.section("section"), rule(given.integer("points")));
        return std::vector<Segment>{{make_beam(response, given)}};
      });
}

}  // namespace wythe
