// Independent springs between two nodes at one place. Each is strained by the second node's motion
// less the first's, along or about a fixed local axis.
#include "elements/geometry.hpp"
#include "libfem/array_math.hpp"
#include "libfem/error.hpp"
#include "libfem/material.hpp"
#include "libfem/probe.hpp"
#include "libfem/registry.hpp"

namespace wythe {
namespace {

struct Action {
  Direction local;
  MaterialPtr material;
  Eigen::Vector3d axis;

  [[nodiscard]] double share(Direction global) const {
    return is_rotation(global) == is_rotation(local) ? axis[global % 3] : 0;
  }
  [[nodiscard]] bool lies_in(Plane plane) const {
    return is_rotation(local) ? is_normal_to(plane, axis) : is_parallel_to(plane, axis);
  }
  [[nodiscard]] bool lies_out_of(Plane plane) const {
    return is_rotation(local) ? is_parallel_to(plane, axis) : is_normal_to(plane, axis);
  }
};

std::vector<Direction> directions_of(const std::vector<Action>& actions,
                                     std::optional<Plane> plane) {
  std::vector<Direction> directions = plane ? directions_in(*plane) : all_directions();
  std::erase_if(directions, [&](Direction global) {
    return std::ranges::all_of(actions, [&](const Action& a) { return a.share(global) == 0; });
  });
  return directions;
}

class Springs final : public ElementBlock {
 public:
  Springs(const BlockGeometry& geometry, const std::vector<Action>& actions, HistoryStore& history)
      : ElementBlock(geometry, directions_of(actions, geometry.plane)) {
    const std::vector<double> no_sizes(size());
    for (const Action& action : actions) {
      Part& part = parts_.emplace_back(action.local);
      for (const double sign : {-1, 1}) {
        for (const Direction global : directions())
          part.shares.push_back(sign * action.share(global));
      }
      part.points = action.material->make_batch(no_sizes, history);
    }
  }

  void update(const Trial& trial) override {
    const std::size_t count = force.stride();
    std::fill_n(force[0], unknowns() * count, 0.0);
    for (Part& part : parts_) {
      std::fill_n(part.points->strain[0], count, 0.0);
      for (int i = 0; i < unknowns(); ++i) {
        add_scaled(part.shares[i], displacement[i], count, part.points->strain[0]);
      }
      part.points->update(trial);
      for (int i = 0; i < unknowns(); ++i) {
        add_scaled(part.shares[i], part.points->stress[0], count, force[i]);
      }
    }
  }

  void form_stiffness() override {
    const std::size_t count = force.stride();
    std::fill_n(stiffness[0], packed_size(unknowns()) * count, 0.0);
    for (const Part& part : parts_) {
      for (int i = 0; i < unknowns(); ++i) {
        for (int j = 0; j <= i; ++j) {
          add_scaled(part.shares[i] * part.shares[j], part.points->tangent[0], count,
                     stiffness[packed(i, j)]);
        }
      }
    }
  }

  void read(std::string_view output, const double* /*committed*/,
            std::span<double> values) const override {
    for (const Part& part : parts_) {
      const double* source = (output == "force" ? part.points->stress : part.points->strain)[0];
      for (std::size_t e = 0; e < size(); ++e) values[6 * e + part.local] = source[e];
    }
  }

 private:
  struct Part {
    explicit Part(Direction direction) : local(direction) {}
    Direction local;
    std::vector<double> shares;
    std::unique_ptr<PointBatch> points;
  };
  std::vector<Part> parts_;
};

class Spring final : public Formulation {
 public:
  explicit Spring(const Arguments& given) : offset_(given.flag("offset")) {
    Eigen::Matrix3d axes;
    axes.col(0) = to_vector(given.unit_vector("x_axis"));
    axes.col(2) = axes.col(0).cross(to_vector(given.unit_vector("y_axis")));
    if (axes.col(2).norm() < 1e-6) given.reject("y_axis", "must not lie along 'x_axis'");
    axes.col(2).normalize();
    axes.col(1) = axes.col(2).cross(axes.col(0));
    const Arguments materials = given.table("materials");
    for (const Entry& entry : materials.entries()) {
      const Direction local = direction_named(entry.key);
      actions_.push_back({local, materials.material(entry.key), axes.col(local % 3)});
    }
    if (actions_.empty()) given.reject("materials", "must give a material for some direction");
  }

  [[nodiscard]] int node_count() const override { return 2; }

  void check(Corners corners, std::optional<Plane> plane) const override {
    if (!offset_ && chord_of(corners).norm() > 1e-6 * to_vector(corners[0]).norm()) {
      throw InputError("its two nodes lie apart; move one, or set 'offset = true'");
    }
    for (const Action& action : actions_) {
      if (plane && !action.lies_in(*plane)) {
        throw InputError("its " + direction_names()[action.local] +
                         " spring acts out of the plane of a 2-D model; remove it");
      }
    }
  }

  [[nodiscard]] bool stays_in(Plane plane, Corners /*corners*/) const override {
    return std::ranges::all_of(actions_, [plane](const Action& action) {
      return action.lies_in(plane) ||
             (action.lies_out_of(plane) && Probe(*action.material).stress() == 0);
    });
  }

  [[nodiscard]] std::unique_ptr<ElementBlock> make_block(const BlockGeometry& geometry,
                                                         HistoryStore& history) const override {
    return std::make_unique<Springs>(geometry, actions_, history);
  }

 private:
  bool offset_;
  std::vector<Action> actions_;
};

}  // namespace

void declare_spring(Registry& registry) {
  Parameters materials;
  for (const std::string& name : direction_names()) {
    const std::string meaning = name[0] == 'u' ? "Force against stretch along local "
                                               : "Moment against rotation about local ";
    materials.push_back(
        parameter(ValueType::uniaxial_material, name, meaning + name[1]).optional());
  }
  const std::string moment = "force length";
  registry.elements.add(
      {"spring",
       "Zero-length springs on two nodes, stretched by the second node's motion less the first's.",
       {table("materials", "A material for each direction that has a spring", materials),
        number("x_axis", "Local x").list(3).defaults_to(List{1, 0, 0}),
        number("y_axis", "A direction in the local x-y plane").list(3).defaults_to(List{0, 1, 0}),
        flag("offset", "Lets the nodes lie apart; the moment of the force over the gap is ignored")
            .defaults_to(false)},
       {{"force",
         "In local axes",
         force_names(),
         {"force", "force", "force", moment, moment, moment}},
        {"deformation",
         "In local axes",
         direction_names(),
         {"length", "length", "length", "rad", "rad", "rad"}}}},
      [](const Arguments& given) {
        return std::vector<Segment>{{std::make_shared<const Spring>(given)}};
      });
}

}  // namespace wythe
