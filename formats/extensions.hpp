// A file's name promises its format to whoever opens it next, so no output may break that promise.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace weft {

/// In lower case and without the dot; empty if there is none.
std::string extension_of(const std::filesystem::path& file);

/// Throws InputError, which ends with `advice`, if the name is that of a format whose extension is
/// not among `own`. Names such as "plan.txt" promise nothing.
void require_extension(const std::filesystem::path& file, const std::vector<std::string_view>& own,
                       std::string_view advice);

/// The same where the user has chosen the format, which then wins over the name: returns a warning
/// if they differ. It still throws for a name that promises a packed file.
std::optional<std::string> misleading_extension(const std::filesystem::path& file,
                                                const std::vector<std::string_view>& own,
                                                std::string_view format);

}  // namespace weft
