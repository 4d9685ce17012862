#include "formats/text/node.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "weft/error.hpp"

namespace weft {

void Field::fail(const std::string& cause) const { throw InputError(*file_, line(), cause); }

template <class T>
const T& Field::get(std::string_view shape) const {
  if (!is<T>()) fail(fmt::format("expected {} in {}", shape, name_));
  return std::get<T>(node_->value);
}

bool Field::boolean() const { return get<bool>("true or false"); }
double Field::number() const { return get<double>("a number"); }
const std::string& Field::text() const { return get<std::string>("a string"); }

int Field::integer(int low, int high) const {
  const double value = get<double>("a whole number");
  if (value != std::floor(value) || value < low || value > high) {
    fail(fmt::format("expected a whole number from {} to {} in {}, not {}", low, high, name_,
                     value));
  }
  return static_cast<int>(value);
}

std::vector<Field> Field::items() const {
  std::vector<Field> result;
  for (const Node& item : get<Node::Array>("a list")) result.emplace_back(item, *file_, name_);
  return result;
}

std::vector<std::pair<std::string_view, Field>> Field::fields() const {
  std::vector<std::pair<std::string_view, Field>> result;
  for (const auto& [key, value] : get<Node::Object>("an object")) {
    result.emplace_back(key, Field(value, *file_, key));
  }
  return result;
}

std::optional<Field> Field::find(std::string_view key) const {
  std::optional<Field> found;
  for (const auto& [name, value] : get<Node::Object>("an object")) {
    if (name != key) continue;
    const Field field(value, *file_, name);
    if (found) field.fail(fmt::format("the field '{}' is given twice", key));
    found = field;
  }
  return found;
}

Field Field::at(std::string_view key) const {
  if (const std::optional<Field> field = find(key)) return *field;
  fail(fmt::format("the field '{}' is missing in {}", key, name_));
}

void Field::allow_only(const std::vector<std::string_view>& keys) const {
  for (const auto& [key, value] : fields()) {
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
      value.fail(unknown_name("field", key, keys));
    }
  }
}

}  // namespace weft
