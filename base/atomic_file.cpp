#include "base/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <optional>
#include <system_error>
#include <utility>

#include "weft/error.hpp"

namespace weft {
namespace {

/// Where a name leads: to a descriptor of this process, or else to a path that is no link.
struct Destination {
  std::optional<int> descriptor;
  std::filesystem::path path;
};

std::filesystem::path folder_of(const std::filesystem::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

Destination destination_of(std::filesystem::path file) {
  constexpr int kMostLinks = 40;
  if (file == "-") return {STDOUT_FILENO, {}};
  std::error_code error;
  for (int links = 0; links < kMostLinks && is_symlink(file, error); ++links) {
    if (equivalent(folder_of(file), "/proc/self/fd", error))
      return {std::stoi(file.filename()), {}};
    file = file.parent_path() / read_symlink(file, error);
  }
  return {std::nullopt, file};
}

}  // namespace

template <class Make>
void AtomicFile::name_draft(Make make) {
  for (int attempt = 0; draft_.empty(); ++attempt) {
    std::string name = folder_of(target_) / fmt::format(".weft-{}-{}.part", getpid(), attempt);
    if (make(name.c_str())) {
      draft_ = std::move(name);
    } else if (errno != EEXIST) {
      fail();
    }
  }
}

AtomicFile::AtomicFile(const std::filesystem::path& file) : file_(file) {
  const Destination destination = destination_of(file);
  struct stat old {};
  const bool exists = !destination.descriptor && lstat(destination.path.c_str(), &old) == 0;
  if (destination.descriptor || (exists && !S_ISREG(old.st_mode))) {
    // Opening a descriptor's name again would lose its position, and write over what is there.
    descriptor_ = destination.descriptor ? fcntl(*destination.descriptor, F_DUPFD_CLOEXEC, 0)
                                         : open(file.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  target_ = destination.path;
  if (!target_.has_filename()) throw InputError(file, 0, "cannot be written: it names no file");
  // A draft without a name leaves nothing behind, however the process ends. Naming it takes /proc.
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ = open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  }
  if (descriptor_ < 0) {
    name_draft([&](const char* name) {
      return (descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) >= 0;
    });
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
  if (!target_.empty()) {
    // Otherwise a power cut soon after the renaming can leave an empty file in place of both.
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail();
    const std::string nameless = fmt::format("/proc/self/fd/{}", descriptor_);
    name_draft([&](const char* name) {
      return linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
  }
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) != 0) fail();
  draft_.clear();
}

void write_file(const std::filesystem::path& file, std::string_view text) {
  AtomicFile out(file);
  out.write(text);
  out.commit();
}

void require_writable(const std::filesystem::path& file) {
  // The reader of a pipe would take the trial for the whole output.
  if (std::error_code unknown; !is_fifo(file, unknown)) const AtomicFile trial(file);
}

bool is_standard_output(const std::filesystem::path& file) {
  return destination_of(file).descriptor == STDOUT_FILENO;
}

bool would_replace(const std::filesystem::path& file) {
  std::error_code unknown;
  return is_regular_file(destination_of(file).path, unknown);
}

}  // namespace weft
