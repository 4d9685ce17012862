#include "tools/competition/sha256.hpp"

#include <fmt/format.h>
#include <nettle/sha2.h>

#include <array>
#include <cstdint>
#include <fstream>

#include "weft/error.hpp"

namespace weft {

namespace {

/// Nettle 4 takes no length here. As a template, this makes the call that there is.
template <class Context>
void finish_digest(Context* hash, std::uint8_t* digest) {
  if constexpr (requires { sha256_digest(hash, digest); }) {
    sha256_digest(hash, digest);
  } else {
    sha256_digest(hash, SHA256_DIGEST_SIZE, digest);
  }
}

}  // namespace

std::string sha256_of_file(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  sha256_ctx hash{};
  sha256_init(&hash);
  std::array<char, 1 << 16> block{};
  while (in.read(block.data(), block.size()).gcount() > 0)
    sha256_update(&hash, in.gcount(), reinterpret_cast<const std::uint8_t*>(block.data()));
  if (!in.eof()) throw InputError(file, 0, "cannot be read");
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  finish_digest(&hash, digest.data());
  std::string text;
  for (const std::uint8_t byte : digest) text += fmt::format("{:02x}", byte);
  return text;
}

}  // namespace weft
