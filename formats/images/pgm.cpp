#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "formats/images/image.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// The numbers of a PGM file, with blanks and comments between them.
class PgmNumbers {
 public:
  PgmNumbers(const std::string& name, std::string_view bytes) : name_(name), bytes_(bytes) {}

  int next(std::string_view what, int low, int high) {
    for (;;) {
      at_ = std::min(bytes_.size(), bytes_.find_first_not_of(" \t\r\n\v\f", at_));
      if (at_ == bytes_.size() || bytes_[at_] != '#') break;
      at_ = bytes_.find_first_of("\r\n", at_);
    }
    int value = 0;
    const auto [end, error] =
        std::from_chars(bytes_.data() + at_, bytes_.data() + bytes_.size(), value);
    if (error != std::errc() || value < low || value > high) {
      fail(fmt::format("expected {}, from {} to {}", what, low, high));
    }
    at_ = end - bytes_.data();
    return value;
  }

  [[nodiscard]] std::string_view rest() const { return bytes_.substr(at_); }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(
        name_, 1 + static_cast<int>(std::count(bytes_.begin(), bytes_.begin() + at_, '\n')), cause);
  }

 private:
  const std::string& name_;
  std::string_view bytes_;
  /// After the two letters that name the format.
  std::size_t at_ = 2;
};

}  // namespace

GreyImage parse_pgm(const std::string& name, std::string_view bytes) {
  constexpr int kWhitest = 65535;
  constexpr int kByte = 256;
  const bool binary = bytes.starts_with("P5");
  PgmNumbers numbers(name, bytes);
  GreyImage image{numbers.next("the width", 1, limits::kVertices),
                  numbers.next("the height", 1, limits::kVertices),
                  numbers.next("the value of white", 1, kWhitest)};
  const auto count = static_cast<std::size_t>(image.width) * image.height;
  const std::size_t size = binary && image.white < kByte ? 1 : 2;
  std::string_view raster = numbers.rest();
  if (raster.size() < count * size + (binary ? 1 : 0)) {
    numbers.fail(
        fmt::format("the image ends before its {} x {} pixels do", image.width, image.height));
  }
  // One blank ends the header. A program on Windows may have made it two.
  raster.remove_prefix(raster.starts_with("\r\n") && raster.size() == count * size + 2 ? 2 : 1);
  image.pixels.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    int value = binary ? 0 : numbers.next("a pixel", 0, image.white);
    for (std::size_t byte = 0; binary && byte < size; ++byte) {
      value = value * kByte + static_cast<unsigned char>(raster[i * size + byte]);
    }
    if (value > image.white) numbers.fail(fmt::format("pixel {} is whiter than white", i));
    image.pixels[i] = static_cast<std::uint16_t>(value);
  }
  return image;
}

}  // namespace weft
