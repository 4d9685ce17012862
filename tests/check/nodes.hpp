#pragma once

#include "formats/text/node.hpp"

namespace weft::test {

/// Every value of a document, each before those within it.
inline void collect_nodes(Node& node, std::vector<Node*>& all) {
  all.push_back(&node);
  if (auto* items = std::get_if<Node::Array>(&node.value)) {
    for (Node& item : *items) collect_nodes(item, all);
  } else if (auto* fields = std::get_if<Node::Object>(&node.value)) {
    for (auto& [key, item] : *fields) collect_nodes(item, all);
  }
}

}  // namespace weft::test
