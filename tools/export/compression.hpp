// Files in gzip's and xz's formats, as competitions keep their benchmarks.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

#include "base/atomic_file.hpp"

namespace weft {

/// The name without a last `.gz` or `.xz`.
std::filesystem::path unpacked_name(const std::filesystem::path& file);

class Codec;

/// An AtomicFile that is compressed if its name says so.
class PackedFile {
 public:
  explicit PackedFile(const std::filesystem::path& file);
  PackedFile(const PackedFile&) = delete;
  PackedFile& operator=(const PackedFile&) = delete;
  ~PackedFile();

  void write(std::string_view text);
  [[nodiscard]] bool seekable() const { return !codec_ && file_.seekable(); }
  void overwrite(std::size_t offset, std::string_view text) { file_.overwrite(offset, text); }
  void commit();

 private:
  AtomicFile file_;
  std::unique_ptr<Codec> codec_;
};

/// Hands a file's content to `take` in blocks, unpacked if it is packed, until that returns
/// false. Throws InputError.
void read_packed(const std::filesystem::path& file,
                 const std::function<bool(std::string_view)>& take);

}  // namespace weft
