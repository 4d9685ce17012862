#pragma once

#include <string>

#include "formats/text/node.hpp"
#include "formats/text/text.hpp"

namespace weft {

Node parse_json(const TextFile& file);
/// For a file that has a document on each line.
Node parse_json(const Line& line);

/// One line, without a line end.
std::string to_json(const Node& node);
/// For files that people read: a line for each field, and for each item of a long list.
std::string to_json_lines(const Node::Object& object);

}  // namespace weft
