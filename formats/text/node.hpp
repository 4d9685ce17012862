// A JSON or YAML document whose values remember their lines, so that errors can name them.
#pragma once

#include <concepts>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "base/suggest.hpp"
#include "weft/names.hpp"

namespace weft {

struct Node {
  using Array = std::vector<Node>;
  using Object = std::vector<std::pair<std::string, Node>>;
  /// JSON text, written as it is. Long lists of paths would be wasteful as nodes.
  struct Raw {
    std::string json;
  };

  Node() = default;
  // Implicit, so that documents can be written as nested lists.
  Node(bool truth) : value(truth) {}
  template <class Number>
  requires(std::integral<Number> || std::floating_point<Number>) Node(Number number)
      : value(static_cast<double>(number)) {}
  Node(const char* text) : value(std::string(text)) {}
  Node(std::string_view text) : value(std::string(text)) {}
  Node(std::string text) : value(std::move(text)) {}
  Node(Array items) : value(std::move(items)) {}
  Node(Object fields) : value(std::move(fields)) {}
  Node(Raw raw) : value(std::move(raw)) {}

  std::variant<std::monostate, bool, double, std::string, Array, Object, Raw> value;
  int line = 0;
};

/// A value in a document. Each accessor throws InputError if the value is of another shape.
class Field {
 public:
  /// All three must outlive the field.
  Field(const Node& node, const std::string& file, std::string_view name = "the document")
      : node_(&node), file_(&file), name_(name) {}

  template <class T>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<T>(node_->value);
  }
  [[nodiscard]] int line() const { return node_->line; }
  [[nodiscard]] const std::string& file() const { return *file_; }

  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] int integer(int low, int high) const;
  [[nodiscard]] const std::string& text() const;
  template <class Enum>
  [[nodiscard]] Enum choice() const {
    if (const auto value = from_name<Enum>(text())) return *value;
    fail(unknown_name(name_, text(), names_of(Enum{})));
  }

  [[nodiscard]] std::vector<Field> items() const;
  [[nodiscard]] std::vector<std::pair<std::string_view, Field>> fields() const;
  [[nodiscard]] std::optional<Field> find(std::string_view key) const;
  [[nodiscard]] Field at(std::string_view key) const;
  /// Refuses any other field, suggesting the closest of these.
  void allow_only(const std::vector<std::string_view>& keys) const;

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  template <class T>
  const T& get(std::string_view shape) const;

  const Node* node_;
  const std::string* file_;
  std::string_view name_;
};

}  // namespace weft
