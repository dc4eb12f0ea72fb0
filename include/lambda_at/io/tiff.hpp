#pragma once

// TIFF and BigTIFF pictures and stacks, in strips or tiles, with any compression that libtiff has.
// Opt-in: needs libtiff 4.5, through the CMake target LambdaAT::tiff.
//
// Axes are (row, column) for one page and (page, row, column) for more, with rows as stored. Where
// ImageJ, OME or tifffile has noted that the pages run through several axes, such as (time, slice,
// channel), those take the place of the page. Thumbnails and masks are skipped, and all other pages
// must be alike. Stacks with one directory only, as ImageJ writes past 4 GB, are read in full.
//
// A value is the stored number: unsigned of 1 to 16, 32 or 64 bits, signed, or floating-point. That
// holds for min-is-white too, so there black is foreground by default, as in PBM. A colour counts
// as its grey, 0.299 R + 0.587 G + 0.114 B, which for a palette goes from 0 to 255. Further
// channels are ignored, and CMYK and Lab are refused. ImageJ's files have ImageJ's values: a
// palette only colours them, and a straight-line calibration scales them. One strip or row of tiles
// is held at a time.

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <tuple>
#include <utility>

#include <lambda_at/io/detail/image/tiff_description.hpp>
#include <lambda_at/io/detail/image/tiff_page.hpp>

namespace lambda_at {
namespace detail {

/// The pages of a TIFF file, which are gone through twice: to check them, and to decode them.
class TiffStack {
 public:
  TiffStack(std::string name, FilePointer file) : file_(std::move(name), std::move(file)) {}

  /// The image without its samples, of which each pixel has `pixels().channels`.
  ImageFile survey(const ReadLimits& limits, Palette palette) {
    const TiffDescription description(file_.field<const char*>(TIFFTAG_IMAGEDESCRIPTION, ""));
    if (!skip_to_page()) file_.fail("expected a page, found only thumbnails and masks");
    palette_ = description.is_by_imagej() ? Palette::indices : palette;
    const TiffPage first(file_, palette_);
    pixels_ = first.pixels();
    std::uint64_t page_count = 0;
    do {
      const TiffPage page(file_, palette_);
      require_alike(first, page, ++page_count);
      claim(page, page_count, 1);
    } while (file_.next_directory() && skip_to_page());
    file_.first_directory();
    skip_to_page();

    ImageFile image{
        description.page_axes(capped_product(first.shape(), pixels_.channels), pixels_.channels)};
    const std::uint64_t described = capped_product(image.shape);
    if (page_count == 1 && described > 1 && has_bare_pages(first)) {
      claim(first, described, described - 1);
      bare_offset_ = TIFFGetStrileOffset(file_.get(), 0);
    } else if (described != page_count) {
      image.shape = {page_count};
      if (described > 1) {
        image.remarks.push_back("its description speaks of " + count_text(described) +
                                " pages, but it has " + std::to_string(page_count));
      }
    }
    if (least_size_ < decoded_size_) limit_expansion(file_.name(), decoded_size_, limits);
    std::erase(image.shape, 1);
    for (const std::uint64_t extent : first.shape()) image.shape.push_back(extent);
    image.type = *pixels_.format().type();
    image.name = file_.name();
    std::tie(image.slope, image.intercept) = description.scaling();
    sample_count(image.name, image.shape);
    add_remarks(image, description);
    return image;
  }

  const TiffPixels& pixels() const { return pixels_; }

  std::span<const unsigned char> next_band() {
    if (!page_) page_.emplace(file_, palette_);
    if (page_->is_finished() && bare_offset_ != 0) {
      page_->restart_at(bare_offset_ += page_->decoded_size());
    } else if (page_->is_finished()) {
      if (!file_.next_directory() || !skip_to_page()) file_.fail("expected another page");
      page_.emplace(file_, palette_);
    }
    return page_->next_band();
  }

 private:
  void add_remarks(ImageFile& image, const TiffDescription& description) const {
    const auto remark_if = [&](bool applies, const std::string& remark) {
      if (applies) image.remarks.push_back(remark);
    };
    remark_if(image.shape.size() > 3,
              "its description gives it the shape " + to_string(image.shape));
    remark_if(description.channel_pages(pixels_.channels) > 1,
              "its channels are an axis of the grid");
    remark_if(
        description.is_by_tifffile() && pixels_.photometric == PHOTOMETRIC_RGB,
        "tifffile saves an axis of extent 3 or 4 as colours, unless photometric='minisblack'");
    remark_if(pixels_.has_palette(), palette_remark(palette_));
    remark_if(pixels_.photometric == PHOTOMETRIC_MINISWHITE,
              "the values are the stored numbers, in which 0 is white");
  }

  bool skip_to_page() {
    constexpr std::uint32_t lesser = FILETYPE_REDUCEDIMAGE | FILETYPE_MASK;
    while ((file_.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & lesser) != 0) {
      if (!file_.next_directory()) return false;
    }
    return true;
  }

  void require_alike(const TiffPage& first, const TiffPage& page, std::uint64_t number) const {
    const std::string name = "page " + std::to_string(number);
    if (page.shape() != first.shape()) {
      file_.fail(name + " has the shape " + to_string(page.shape()) + ", but page 1 has " +
                 to_string(first.shape()));
    }
    if (page.pixels() != first.pixels())
      file_.fail(name + " has another kind of pixel than page 1");
  }

  /// Counts in more pages like this one, and refuses them if the file is too small for all so far.
  void claim(const TiffPage& page, std::uint64_t page_count, std::uint64_t more) {
    const std::uint64_t size = capped_product({page.decoded_size(), more});
    const auto add = [](std::uint64_t a, std::uint64_t b) {
      return b > too_many - a ? too_many : a + b;
    };
    decoded_size_ = add(decoded_size_, size);
    least_size_ = add(least_size_, size / page.greatest_ratio());
    if (least_size_ <= file_.size()) return;
    Shape shape = page.shape();
    if (page_count > 1) shape.insert(shape.begin(), page_count);
    file_.fail(shortfall(shape, decoded_size_, file_.size()));
  }

  /// A slice that was cut out of a stack may have kept its description, but not the other pages.
  bool has_bare_pages(const TiffPage& first) const {
    const std::uint64_t start = TIFFGetStrileOffset(file_.get(), 0);
    return first.is_plain() && start > TIFFCurrentDirOffset(file_.get()) && start < file_.size() &&
           file_.size() - start >= 2 * first.decoded_size();
  }

  TiffHandle file_;
  TiffPixels pixels_;
  Palette palette_ = Palette::greys;
  std::optional<TiffPage> page_;
  std::uint64_t decoded_size_ = 0;
  std::uint64_t least_size_ = 0;   // Of a file that holds so much.
  std::uint64_t bare_offset_ = 0;  // Of the current page, if only the first has a directory.
};

inline ImageFile read_tiff_file(std::string name, FilePointer file, const ReadLimits& limits,
                                Palette palette) {
  const auto stack = std::make_shared<TiffStack>(std::move(name), std::move(file));
  ImageFile image = stack->survey(limits, palette);
  const TiffPixels& pixels = stack->pixels();
  image.read = widened(from_runs(pixels.format().size, [stack] { return stack->next_band(); }),
                       pixels.format());
  merge_channels(image, pixels.channels,
                 pixels.photometric == PHOTOMETRIC_RGB ? Pixel::rgb : Pixel::grey);
  return image;
}

}  // namespace detail

/// Whether the input starts like a TIFF or BigTIFF file.
inline bool is_tiff(Input& input) {
  using namespace std::string_view_literals;
  const std::string_view start = input.peek(4);
  return start == "II*\0"sv || start == "MM\0*"sv || start == "II+\0"sv || start == "MM\0+"sv;
}

/// Reads the directories of a TIFF file, which stays open for the samples. Throws InputError, now
/// or when they are read, if it is none, is cut off or damaged, or has pages that differ; and
/// LimitError if it expands past the limit.
inline ImageFile read_tiff(const std::filesystem::path& path, const ReadLimits& limits = {},
                           Palette palette = Palette::greys) {
  detail::FilePointer file(std::fopen(path.c_str(), "rb"));
  if (!file) throw InputError(path.string() + ": " + std::generic_category().message(errno));
  return detail::read_tiff_file(path.string(), std::move(file), limits, palette);
}

/// The same from any input. TIFF cannot be read from front to back, so the input is first copied to
/// a temporary file, which lasts as long as the image.
inline ImageFile read_tiff(Input input, const ReadLimits& limits = {},
                           Palette palette = Palette::greys) {
  if (input.peek(4).size() == 4 && !is_tiff(input))
    input.fail("offset 0: expected the signature of a TIFF file");
  detail::FilePointer copy(std::tmpfile());
  const auto require = [&](bool succeeded) {
    if (!succeeded)
      input.fail("cannot copy it to a temporary file: " + std::generic_category().message(errno));
  };
  require(copy != nullptr);
  for (std::string_view part; !(part = input.peek(1 << 16)).empty(); input.consume(part.size()))
    require(std::fwrite(part.data(), 1, part.size(), copy.get()) == part.size());
  require(std::fflush(copy.get()) == 0);
  return detail::read_tiff_file(input.name(), std::move(copy), limits, palette);
}

}  // namespace lambda_at
