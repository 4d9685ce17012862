// The built program and the files around it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/process.hpp"
#include "formats/text/node.hpp"

namespace weft::test {

std::filesystem::path program_path();
/// A path in the source tree.
std::filesystem::path source_path(const std::string& relative);
/// A path under $WEFT_SHARED, the folder of outside benchmark data. Without that folder, prints
/// that the test is skipped and returns nothing.
std::optional<std::filesystem::path> shared_path(const std::string& relative);
/// Whether a program is on the PATH; prints that the test is skipped if not.
bool have_program(const std::string& name);

ProcessResult run_weft(std::vector<std::string> arguments);

/// A JSON text, parsed.
class Json {
 public:
  explicit Json(const std::string& text);
  [[nodiscard]] Field root() const { return {node_, name_}; }
  [[nodiscard]] Field at(std::string_view key) const { return root().at(key); }

 private:
  std::string name_ = "output";
  Node node_;
};

}  // namespace weft::test
