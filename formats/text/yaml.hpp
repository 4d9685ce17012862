#pragma once

#include "formats/text/node.hpp"
#include "formats/text/text.hpp"

namespace weft {

/// Tags are ignored and aliases are expanded.
Node parse_yaml(const TextFile& file);

/// A name, which YAML reads as a number if it looks like one.
std::string yaml_name(const Field& field);

}  // namespace weft
