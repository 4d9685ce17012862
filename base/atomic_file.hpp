#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace weft {

/// A buffered output file that appears whole or not at all, and is on the disk before it does.
/// Failures throw InputError.
///
/// What cannot be replaced is written in place: a device, a pipe, "-" for standard output, and a
/// name such as /dev/stdout for a file that the process already has open.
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
  /// Whether `overwrite` is possible, as it is not for what is written in place.
  [[nodiscard]] bool seekable() const { return !target_.empty(); }
  /// Replaces what has been written at `offset`.
  void overwrite(std::size_t offset, std::string_view text);
  void commit();

 private:
  static constexpr std::size_t kBufferBytes = 1 << 18;

  /// Gives the draft the first free name for which `make` succeeds.
  template <class Make>
  void name_draft(Make make);
  void flush();
  [[noreturn]] void fail() const;

  /// As the user spelled it.
  std::filesystem::path file_;
  /// The file to replace, with links followed; empty if the output is written in place.
  std::filesystem::path target_;
  /// Empty for as long as the draft has no name.
  std::string draft_;
  std::string buffer_;
  int descriptor_ = -1;
};

void write_file(const std::filesystem::path& file, std::string_view text);

/// Throws InputError now if writing the file later would fail. Changes nothing.
void require_writable(const std::filesystem::path& file);

/// Whether what is written to this file joins the standard output.
bool is_standard_output(const std::filesystem::path& file);

/// Whether writing this file would replace one that exists.
bool would_replace(const std::filesystem::path& file);

}  // namespace weft
