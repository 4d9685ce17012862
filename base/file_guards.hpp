// What keeps an output from costing the user a file. All failures throw InputError.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace weft {

using Files = std::vector<std::filesystem::path>;

/// Refuses an output that is one of the inputs, under whatever name or link.
void protect_inputs(const std::filesystem::path& output, const Files& inputs);

/// Keeps what a file holds as FILE.bak, and returns that name. A different file that has the name
/// moves on to FILE.bak.1, or the next free number.
std::filesystem::path keep_backup(const std::filesystem::path& file, const Files& inputs);

/// A file that a command writes into a folder under a name of its own choosing.
struct OwnFile {
  std::string name;
  /// What every such file has within its first lines.
  std::string sign = {};
};

bool bears_sign(const std::filesystem::path& folder, const OwnFile& file);

/// Makes the folder, and refuses it if one of `files` is there but is an input or is not weft's.
/// It is weft's if it bears its sign and so does one of the `marks`, which are written first: a
/// plan that `weft solve -o` left in the folder is not a certificate's to replace.
void claim_folder(const std::filesystem::path& folder, const std::vector<OwnFile>& marks,
                  const std::vector<OwnFile>& files, const Files& inputs);

}  // namespace weft
