#pragma once

#include "libfem/registry.hpp"

namespace wythe {

/// Every plug-in that ships with Wythe. A program may add its own to the result.
Registry standard_registry();

}  // namespace wythe
