#include "base/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "weft/error.hpp"

namespace weft {

AtomicFile::AtomicFile(const std::filesystem::path& file) : file_(file) {
  struct stat old {};
  const bool exists = stat(file.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    descriptor_ = open(file.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  // Renaming over a link would replace the link, not the file that the user means.
  std::error_code unresolved;
  if (exists && std::filesystem::is_symlink(file, unresolved)) {
    auto target = std::filesystem::canonical(file, unresolved);
    if (!unresolved) file_ = std::move(target);
  }
  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    draft_ = file_.parent_path() / fmt::format(".weft-{}-{}.part", getpid(), attempt);
    descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0 && errno != EEXIST) fail();
  }
  if (exists) fchmod(descriptor_, old.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

void AtomicFile::fail() const {
  throw InputError(file_, 0, "cannot be written: " + std::generic_category().message(errno));
}

void AtomicFile::flush() {
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(written);
  }
  buffer_.clear();
}

void AtomicFile::overwrite(std::size_t offset, std::string_view text) {
  flush();
  if (pwrite(descriptor_, text.data(), text.size(), static_cast<off_t>(offset)) != std::ssize(text))
    fail();
}

void AtomicFile::commit() {
  flush();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!draft_.empty() && rename(draft_.c_str(), file_.c_str()) != 0) fail();
  draft_.clear();
}

void write_file(const std::filesystem::path& file, std::string_view text) {
  AtomicFile out(file);
  out.write(text);
  out.commit();
}

}  // namespace weft
