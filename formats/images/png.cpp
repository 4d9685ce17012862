// libpng's simplified interface corrects for gamma, which would move the greys that a map gives a
// meaning to. So this file uses the plain one.
#include <fmt/format.h>
#include <png.h>

#include <array>
#include <csetjmp>
#include <cstdio>
#include <new>

#include "formats/images/image.hpp"
#include "formats/text/size_limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

class PngReader {
 public:
  PngReader(const std::string& name, std::string_view bytes)
      : name_(name),
        rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning)),
        info_(png_create_info_struct(png_)) {
    if (info_ != nullptr) return;
    png_destroy_read_struct(&png_, nullptr, nullptr);
    throw std::bad_alloc();
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  GreyImage read() {
    png_set_read_fn(png_, this, supply);
    guarded([&] { png_read_info(png_, info_); });
    GreyImage image = blank_image();
    guarded([&] {
      png_set_expand_16(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, kFull, PNG_FILLER_AFTER);
      png_read_update_info(png_, info_);
    });
    if (png_get_interlace_type(png_, info_) == PNG_INTERLACE_NONE) {
      read_pass({0, 0}, {1, 1}, image);
      return image;
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; ++pass) {
      read_pass({PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass)},
                {PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass)}, image);
    }
    return image;
  }

 private:
  /// Every pixel is read as red, green, blue and opacity, of two bytes each.
  static constexpr int kFull = 0xffff;
  static constexpr std::size_t kPixelBytes = 8;

  struct Offset {
    int x;
    int y;
  };

  /// libpng reports an error by a long jump, so `call` may own nothing that needs a destructor.
  template <class Call>
  void guarded(Call call) {
    if (setjmp(png_jmpbuf(png_)) != 0)
      throw InputError(name_, 0, fmt::format("is no valid PNG image: {}", error_.data()));
    call();
  }

  /// The stated size is checked before memory is taken for it.
  [[nodiscard]] GreyImage blank_image() const {
    constexpr std::size_t kHighestCompression = 1032;
    GreyImage image{static_cast<int>(png_get_image_width(png_, info_)),
                    static_cast<int>(png_get_image_height(png_, info_)), kFull};
    const auto count = static_cast<std::size_t>(image.width) * image.height;
    if (count > limits::kPngPixels)
      throw InputError(name_, 0, fmt::format("has more than {} pixels", limits::kPngPixels));
    if (count * png_get_bit_depth(png_, info_) / 8 > kHighestCompression * rest_.size()) {
      throw InputError(
          name_, 0,
          fmt::format("the image ends before its {} x {} pixels do", image.width, image.height));
    }
    image.pixels.resize(count);
    image.transparent.resize(count);
    return image;
  }

  /// An interlaced image comes in passes, each of which has the pixels at one stride.
  void read_pass(Offset first, Offset stride, GreyImage& image) {
    std::vector<png_byte> row(kPixelBytes * image.width);
    for (int y = first.y; y < image.height && first.x < image.width; y += stride.y) {
      guarded([&] { png_read_row(png_, row.data(), nullptr); });
      const png_byte* pixel = row.data();
      for (int x = first.x; x < image.width; x += stride.x, pixel += kPixelBytes) {
        const auto channel = [&](int i) { return pixel[2 * i] << 8 | pixel[2 * i + 1]; };
        const std::size_t at = static_cast<std::size_t>(y) * image.width + x;
        image.pixels[at] = static_cast<std::uint16_t>((channel(0) + channel(1) + channel(2)) / 3);
        image.transparent[at] = channel(3) != kFull;
      }
    }
  }

  static void supply(png_structp png, png_bytep into, std::size_t count) {
    std::string_view& rest = static_cast<PngReader*>(png_get_io_ptr(png))->rest_;
    if (rest.size() < count) png_error(png, "it is cut short");
    rest.remove_prefix(rest.copy(reinterpret_cast<char*>(into), count));
  }
  static void on_error(png_structp png, png_const_charp message) {
    auto& error = static_cast<PngReader*>(png_get_error_ptr(png))->error_;
    std::snprintf(error.data(), error.size(), "%s", message);
    png_longjmp(png, 1);
  }
  /// Warnings are about chunks that do not change a pixel. By default libpng prints them.
  static void on_warning(png_structp /*png*/, png_const_charp /*message*/) {}

  const std::string& name_;
  std::string_view rest_;
  std::array<char, 200> error_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace

GreyImage parse_png(const std::string& name, std::string_view bytes) {
  return PngReader(name, bytes).read();
}

}  // namespace weft
