#pragma once

#include <filesystem>
#include <string>

namespace weft {

/// The SHA-256 digest (FIPS 180-4) of a file, in hexadecimal. Throws InputError if it is
/// unreadable.
std::string sha256_of_file(const std::filesystem::path& file);

}  // namespace weft
