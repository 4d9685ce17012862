#pragma once

#include <map>
#include <string>

#include "formats/text/json.hpp"
#include "tests/support/catch.hpp"

namespace weft::test {

/// For `check_fields`: a time or a size, of which only the sign is known.
inline const Node kMeasured = Node::Raw{"MEASURED"};

inline Node node_of(const Field& field) {
  if (field.is<bool>()) return field.boolean();
  if (field.is<double>()) return field.number();
  if (field.is<std::string>()) return field.text();
  if (field.is<Node::Array>()) {
    Node::Array items;
    for (const Field& item : field.items()) items.push_back(node_of(item));
    return items;
  }
  if (!field.is<Node::Object>()) return {};
  Node::Object fields;
  for (const auto& [key, value] : field.fields()) fields.emplace_back(key, node_of(value));
  return fields;
}

inline Node json_node(const std::string& text) { return parse_json({"expected", text}); }

/// Checks the value of every field. One that is not expected fails, so no field can be added to an
/// output without a test of its value.
inline void check_fields(const Field& object, const Node::Object& expected) {
  std::map<std::string, std::string> wanted;
  for (const auto& [key, value] : expected) wanted[key] = to_json(value);
  for (const auto& [key, value] : object.fields()) {
    CAPTURE(key);
    const auto entry = wanted.extract(std::string(key));
    REQUIRE(!entry.empty());
    if (entry.mapped() == to_json(kMeasured)) {
      CHECK(value.number() >= 0);
    } else {
      CHECK(to_json(node_of(value)) == entry.mapped());
    }
  }
  for (const auto& [key, value] : wanted) FAIL_CHECK("the field " << key << " is missing");
}

}  // namespace weft::test
