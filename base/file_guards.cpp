#include "base/file_guards.hpp"

#include <algorithm>
#include <fstream>

#include "base/atomic_file.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

bool is_taken(const std::filesystem::path& name) {
  std::error_code unknown;
  return exists(symlink_status(name, unknown));
}

std::string bytes_of_file(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw InputError(file, 0, "cannot be read, so no copy of it can be kept");
  return {std::istreambuf_iterator<char>(in), {}};
}

}  // namespace

void protect_inputs(const std::filesystem::path& output, const Files& inputs) {
  const std::filesystem::path name = output == "-" ? "/dev/stdout" : output;
  for (const std::filesystem::path& input : inputs) {
    // A terminal may well be both.
    std::error_code unknown;
    if (!is_regular_file(input, unknown) || !equivalent(name, input, unknown)) continue;
    throw InputError(output, 0,
                     "would replace the input '" + input.string() + "'; choose another name");
  }
}

std::filesystem::path keep_backup(const std::filesystem::path& file, const Files& inputs) {
  std::filesystem::path backup = file.string() + ".bak";
  protect_inputs(backup, inputs);
  const std::string content = bytes_of_file(file);
  if (is_taken(backup)) {
    if (is_regular_file(symlink_status(backup)) && bytes_of_file(backup) == content) return backup;
    int number = 1;
    while (is_taken(backup.string() + "." + std::to_string(number))) ++number;
    rename(backup, backup.string() + "." + std::to_string(number));
  }
  write_file(backup, content);
  return backup;
}

bool bears_sign(const std::filesystem::path& folder, const OwnFile& file) {
  constexpr std::size_t kOpeningBytes = 1024;
  std::error_code unknown;
  if (!is_regular_file(symlink_status(folder / file.name, unknown))) return false;
  std::string opening(kOpeningBytes, '\0');
  std::ifstream(folder / file.name, std::ios::binary).read(opening.data(), kOpeningBytes);
  return opening.find(file.sign) != std::string::npos;
}

void claim_folder(const std::filesystem::path& folder, const std::vector<OwnFile>& marks,
                  const std::vector<OwnFile>& files, const Files& inputs) {
  const bool marked =
      std::ranges::any_of(marks, [&](const OwnFile& mark) { return bears_sign(folder, mark); });
  for (const OwnFile& file : files) {
    protect_inputs(folder / file.name, inputs);
    if (!is_taken(folder / file.name) || (marked && bears_sign(folder, file))) continue;
    throw InputError(folder / file.name, 0,
                     "was not written by this command, which would replace it; move it or choose "
                     "another folder");
  }
  std::error_code error;
  create_directories(folder, error);
  if (error) throw InputError(folder, 0, "cannot be made a folder: " + error.message());
}

}  // namespace weft
