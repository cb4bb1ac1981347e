// Declarations, written out for people.
#pragma once

#include <string>
#include <string_view>

#include "libfem/registry.hpp"

namespace wythe {

/// Every name, with its summary.
std::string describe(const Registry& registry);

/// The parameters and outputs of everything of this name. Throws InputError if there is nothing.
std::string describe(const Registry& registry, std::string_view name);

/// All of it, as a Markdown page.
std::string reference_page(const Registry& registry);

}  // namespace wythe
