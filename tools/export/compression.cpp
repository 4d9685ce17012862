#include "tools/export/compression.hpp"

#include <lzma.h>

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <fstream>
#include <system_error>

#include "formats/extensions.hpp"
#include "weft/error.hpp"

namespace weft {

/// One direction of one format.
class Codec {
 public:
  enum class Outcome { More, Ended, Broken };
  using Take = std::function<bool(std::string_view)>;

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// Uses up `input`. It has also `Ended` once `take` returns false.
  Outcome feed(std::string_view input, bool last, const Take& take) {
    while (true) {
      std::size_t made = 0;
      const Outcome outcome = step(input, last, made);
      if (made > 0 && !take({block_.data(), made})) return Outcome::Ended;
      if (outcome != Outcome::More || (input.empty() && made < block_.size() && !last))
        return outcome;
    }
  }

 protected:
  /// Moves `input` on, and fills `made` bytes of the block.
  virtual Outcome step(std::string_view& input, bool last, std::size_t& made) = 0;

  template <class Stream, class Run>
  auto run_on(Stream& stream, std::string_view& input, std::size_t& made, Run run) {
    stream.next_in = reinterpret_cast<const unsigned char*>(input.data());
    stream.avail_in = input.size();
    stream.next_out = reinterpret_cast<unsigned char*>(block_.data());
    stream.avail_out = block_.size();
    const auto code = run();
    input.remove_prefix(input.size() - stream.avail_in);
    made = block_.size() - stream.avail_out;
    return code;
  }

 private:
  std::array<char, 1 << 16> block_{};
};

namespace {

constexpr std::string_view kGzipMagic = "\x1F\x8B";
constexpr std::string_view kXzMagic = "\xFD\x37zXZ";

class Gzip final : public Codec {
 public:
  explicit Gzip(bool packs) : packs_(packs) {
    constexpr int kWindowWithGzipHeader = MAX_WBITS + 16;
    const int code = packs ? deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                                          kWindowWithGzipHeader, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY)
                           : inflateInit2(&stream_, kWindowWithGzipHeader);
    if (code != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { packs_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

 private:
  Outcome step(std::string_view& input, bool last, std::size_t& made) override {
    // A file may be several members back to back, as `cat` and parallel packers make them. Like
    // gzip, this ignores what follows the last one.
    if (between_members_) {
      if (input.empty()) return last ? Outcome::Ended : Outcome::More;
      if (!input.starts_with(kGzipMagic[0])) return Outcome::Ended;
      inflateReset(&stream_);
      between_members_ = false;
    }
    const int code = run_on(stream_, input, made, [&] {
      return packs_ ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH)
                    : inflate(&stream_, Z_NO_FLUSH);
    });
    if (code == Z_MEM_ERROR) throw std::bad_alloc();
    if (code == Z_STREAM_END) {
      between_members_ = !packs_;
      return packs_ ? Outcome::Ended : Outcome::More;
    }
    return code == Z_OK || (code == Z_BUF_ERROR && !last) ? Outcome::More : Outcome::Broken;
  }

  bool packs_;
  bool between_members_ = false;
  z_stream stream_{};
};

class Xz final : public Codec {
 public:
  explicit Xz(bool packs) {
    // Higher presets take ten times as long on a formula, for little gain.
    constexpr int kPreset = 2;
    constexpr std::uint64_t kMostBytes = 1 << 30;
    const lzma_ret code = packs ? lzma_easy_encoder(&stream_, kPreset, LZMA_CHECK_CRC64)
                                : lzma_stream_decoder(&stream_, kMostBytes, LZMA_CONCATENATED);
    if (code != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

 private:
  Outcome step(std::string_view& input, bool last, std::size_t& made) override {
    const lzma_ret code = run_on(
        stream_, input, made, [&] { return lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN); });
    if (code == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (code == LZMA_STREAM_END) return Outcome::Ended;
    return code == LZMA_OK || (code == LZMA_BUF_ERROR && !last) ? Outcome::More : Outcome::Broken;
  }

  lzma_stream stream_{};
};

std::unique_ptr<Codec> packer_for(const std::filesystem::path& file) {
  if (extension_of(file) == "gz") return std::make_unique<Gzip>(true);
  if (extension_of(file) == "xz") return std::make_unique<Xz>(true);
  return nullptr;
}

std::unique_ptr<Codec> unpacker_for(std::string_view opening) {
  if (opening.starts_with(kGzipMagic)) return std::make_unique<Gzip>(false);
  if (opening.starts_with(kXzMagic)) return std::make_unique<Xz>(false);
  return nullptr;
}

void pack(Codec& codec, std::string_view text, bool last, AtomicFile& file) {
  const auto outcome = codec.feed(text, last, [&](std::string_view block) {
    file.write(block);
    return true;
  });
  if (outcome == Codec::Outcome::Broken) throw std::logic_error("compression failed");
}

}  // namespace

std::filesystem::path unpacked_name(const std::filesystem::path& file) {
  const bool packed = extension_of(file) == "gz" || extension_of(file) == "xz";
  return packed ? std::filesystem::path(file).replace_extension() : file;
}

PackedFile::PackedFile(const std::filesystem::path& file) : file_(file), codec_(packer_for(file)) {}

PackedFile::~PackedFile() = default;

void PackedFile::write(std::string_view text) {
  codec_ ? pack(*codec_, text, false, file_) : file_.write(text);
}

void PackedFile::commit() {
  if (codec_) pack(*codec_, {}, true, file_);
  file_.commit();
}

void read_packed(const std::filesystem::path& file,
                 const std::function<bool(std::string_view)>& take) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw InputError(file, 0, "cannot be read: " + std::generic_category().message(errno));
  if (std::error_code unknown; is_directory(file, unknown))
    throw InputError(file, 0, "is a folder");
  std::unique_ptr<Codec> codec;
  std::array<char, 1 << 14> buffer{};
  for (bool first = true; in; first = false) {
    in.read(buffer.data(), buffer.size());
    const std::string_view block(buffer.data(), in.gcount());
    if (first) codec = unpacker_for(block);
    if (!codec) {
      if (!take(block)) return;
      continue;
    }
    const Codec::Outcome outcome = codec->feed(block, !in, take);
    if (outcome == Codec::Outcome::Ended) return;
    if (outcome == Codec::Outcome::Broken) {
      throw InputError(file, 0, "is cut short or damaged, and cannot be unpacked");
    }
  }
}

}  // namespace weft
