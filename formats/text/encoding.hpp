#pragma once

#include <string>

namespace weft {

/// Bytes as UTF-8 without a byte-order mark. UTF-16 and UTF-32 are recognised by their mark, or by
/// the zero bytes of their first letter. Throws InputError, naming `file`, for what is not text.
std::string to_utf8(const std::string& file, std::string bytes);

}  // namespace weft
