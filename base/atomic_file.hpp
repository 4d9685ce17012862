#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace weft {

/// A buffered output file that appears whole or not at all. Failures throw InputError.
/// A device or pipe, which cannot be replaced, is written in place.
class AtomicFile {
 public:
  explicit AtomicFile(const std::filesystem::path& file);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  /// Without `commit`, leaves the old file as it was.
  ~AtomicFile();

  void write(std::string_view text) {
    buffer_.append(text);
    if (buffer_.size() >= kBufferBytes) flush();
  }
  /// Whether `overwrite` is possible, as it is not in a device or pipe.
  [[nodiscard]] bool seekable() const { return !draft_.empty(); }
  /// Replaces what has been written at `offset`.
  void overwrite(std::size_t offset, std::string_view text);
  void commit();

 private:
  static constexpr std::size_t kBufferBytes = 1 << 18;
  void flush();
  [[noreturn]] void fail() const;

  std::filesystem::path file_;
  std::string draft_;
  std::string buffer_;
  int descriptor_ = -1;
};

void write_file(const std::filesystem::path& file, std::string_view text);

}  // namespace weft
