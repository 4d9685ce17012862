// Generators add keys of their own to libMultiRobotPlanning's YAML. Some only label the problem,
// and others change it.
#pragma once

#include <string>
#include <vector>

#include "formats/text/node.hpp"

namespace weft {

/// Refuses each key that is not among `known` and could change the problem, saying how it could.
/// Each other key adds a warning, unless it has one already.
void screen_yaml_keys(const Field& object, const std::vector<std::string_view>& known,
                      std::vector<std::string>& warnings);

}  // namespace weft
