#pragma once

// From the pages of a TIFF file and its description to an image.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/array_choice.hpp>
#include <lambda_at/io/detail/image/tiff_pages.hpp>

namespace lambda_at::detail {

class TiffStack {
 public:
  TiffStack(std::string name, FilePointer file, ReadLimits limits)
      : pages_(std::make_shared<TiffPages>(std::move(name), std::move(file))),
        limits_(std::move(limits)),
        text_(description_of(file_)),
        description_(text_) {
    image_.name = file_.name();
  }

  ImageFile read(Palette palette, const std::string& dataset) && {
    if (description_.is_by_imagej()) palette = Palette::indices;
    pages_->take_all();
    pages_->decode_as(palette, false);
    const TiffPixels stored = pages_->page(0).pixels();
    pages_->decode_as(palette, has_planes_for_slices(stored));
    scale_ = page_scale();
    const std::vector<OmeImage> images = described_images(stored.channels);
    images.empty() ? follow_description() : follow_ome(images, dataset);
    pages_->check(limits_);

    const TiffPage first = pages_->page(0);
    const TiffPixels& pixels = first.pixels();
    set_axes(first);
    image_.type = *pixels.format().type();
    std::tie(image_.slope, image_.intercept) = description_.scaling();
    sample_count(image_.name, image_.shape);
    add_remarks(first, palette);
    read_in_parts(image_, capped_product(first.shape(), pixels.channels),
                  [pages = pages_, format = pixels.format()](std::size_t index) {
                    const auto page = std::make_shared<TiffPage>(pages->page(index));
                    return widened(
                        from_runs(format.size, [pages, page] { return page->next_band(); }),
                        format);
                  });
    if (pixels.is_one_colour()) {
      merge_channels(image_, pixels.channels,
                     pixels.photometric == PHOTOMETRIC_RGB ? Pixel::rgb : Pixel::grey);
    }
    return std::move(image_);
  }

 private:
  static std::string description_of(const TiffHandle& file) {
    return file.field<const char*>(TIFFTAG_IMAGEDESCRIPTION, "");
  }

  /// Unless it is told otherwise, tifffile saves an array of three or four slices as the planes of
  /// one colour picture. We give back the array.
  bool has_planes_for_slices(const TiffPixels& pixels) const {
    const LetteredAxes axes = description_.array_axes();
    const std::size_t count = axes.shape.size();
    return count > 2 && axes.shape[count - 3] == pixels.channels &&
           kind_of_letter(axes.letters[count - 3]) != AxisKind::channel;
  }

  TiffScale page_scale() const {
    const auto unit = file_.field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT);
    return description_.scale(file_.field<float>(TIFFTAG_XRESOLUTION),
                              file_.field<float>(TIFFTAG_YRESOLUTION),
                              length_unit(unit == RESUNIT_INCH         ? "inch"
                                          : unit == RESUNIT_CENTIMETER ? "cm"
                                                                       : ""));
  }

  /// From its own description, or from the one that it points to, in a TIFF or an XML file.
  std::vector<OmeImage> described_images(std::size_t channels) {
    const std::string own_name = std::filesystem::path(image_.name).filename().string();
    const std::string name = ome_attribute(text_, "BinaryOnly", "MetadataFile");
    const std::string own_id = ome_attribute(text_, "OME", "UUID");
    if (name.empty()) return ome_images(text_, own_name, own_id, channels);
    const auto path = named_file_if_any(image_.name, name, limits_);
    if (path.empty()) {
      image_.remarks.push_back("its axes are described in " + detail::quoted(name) +
                               ", which is not there");
      return {};
    }
    Input input = Input::open(path);
    const std::string text =
        input.peek(2) == "II" || input.peek(2) == "MM"
            ? description_of(TiffHandle(path.string(), seekable(std::move(input))))
            : std::string(input.peek(1 << 28));
    return ome_images(text, own_name, own_id, channels);
  }

  void follow_description() {
    const TiffPage first = pages_->page(0);
    axes_ = description_.page_axes(capped_product(first.shape(), first.pixels().channels));
    const std::uint64_t described = capped_product(axes_.shape);
    if (pages_->count() == 1 && described > 1) pages_->take_bare_pages(described);
    if (described != pages_->count()) fall_back_to_pages();
  }

  void follow_ome(const std::vector<OmeImage>& images, const std::string& dataset) {
    std::vector<NamedArray> choices;
    for (const OmeImage& image : images) {
      const bool is_here = std::any_of(image.runs.begin(), image.runs.end(),
                                       [](const OmeRun& run) { return run.file.empty(); });
      choices.push_back({std::to_string(choices.size()), name_in_quotes(image.name), is_here});
    }
    const auto named = std::find_if(images.begin(), images.end(),
                                    [&](const OmeImage& image) { return image.name == dataset; });
    const bool by_name = !dataset.empty() && named != images.end() && !parse_number<int>(dataset);
    const ArrayChoice choice = chosen_array(
        image_.name, choices, by_name ? std::to_string(named - images.begin()) : dataset, "images");
    choice.record_in(image_);
    axes_ = images[choice.index].axes;
    if (!images[choice.index].scale.unit.name.empty()) scale_ = images[choice.index].scale;
    const std::uint64_t own_count = pages_->count();
    const bool is_whole = pages_->take(images[choice.index], limits_);
    if (!is_whole && images.size() > 1)
      file_.fail("expected all the pages of image " + choice.name);
    if (!is_whole || (images.size() == 1 && pages_->count() < own_count)) {
      pages_->take_all();
      fall_back_to_pages();
    }
    image_.extras.other_images = pages_->other_files();
  }

  /// The description does not fit, as when a program has changed the pages and copied the rest.
  void fall_back_to_pages() {
    const std::uint64_t described = capped_product(axes_.shape);
    const std::string misfit = "its description speaks of " + count_text(described) +
                               " pages, but it has " + std::to_string(pages_->count());
    if (axes_.extent_of('C') > 1 && pages_->count() > 1)
      file_.fail(misfit + ", so its channels cannot be told apart");
    if (described > 1) image_.remarks.push_back(misfit);
    axes_ = {{pages_->count()}, "?"};
  }

  void set_axes(const TiffPage& page) {
    LetteredAxes axes;
    for (std::size_t axis = 0; axis < axes_.shape.size(); ++axis) {
      if (axes_.shape[axis] != 1) axes.add(axes_.shape[axis], axes_.letters[axis]);
    }
    for (const std::uint64_t extent : page.shape()) axes.add(extent, '?');
    const LetteredAxes array = description_.array_axes();
    if (array.shape.empty()) axes.letters.replace(axes.letters.size() - 2, 2, "YX");
    if (!page.pixels().is_one_colour()) axes.add(page.pixels().channels, 'S');
    take_letters(axes, array);
    image_.shape = axes.shape;
    for (const char letter : axes.letters) image_.axis_kinds.push_back(kind_of_letter(letter));
    place_along_axes(image_, scale_.spacing);
    image_.placement.origin = scale_.origin;
    image_.placement.unit = scale_.unit.name;
  }

  /// The array may have more axes of extent 1, and one for colours.
  static void take_letters(LetteredAxes& axes, const LetteredAxes& array) {
    std::size_t axis = 0;
    for (std::size_t i = 0; i < array.shape.size() && axis < axes.shape.size(); ++i) {
      if (array.shape[i] != axes.shape[axis]) continue;
      if (axes.letters[axis] == '?') axes.letters[axis] = array.letters[i];
      ++axis;
    }
  }

  void add_remarks(const TiffPage& page, Palette palette) {
    const TiffPixels& pixels = page.pixels();
    const auto remark_if = [&](bool applies, const std::string& remark) {
      if (applies) image_.remarks.push_back(remark);
    };
    remark_if(
        description_.is_by_tifffile() && pixels.photometric == PHOTOMETRIC_RGB,
        "tifffile saves an axis of extent 3 or 4 as colours, unless photometric='minisblack'");
    remark_if(pixels.photometric == PHOTOMETRIC_MINISWHITE,
              "the values are the stored numbers, in which 0 is white");
    if (pixels.has_palette())
      describe_palette(image_, palette, pixels.is_looked_up ? page.palette()[0] : 0);
  }

  std::shared_ptr<TiffPages> pages_;
  TiffHandle& file_ = pages_->own_file();
  ReadLimits limits_;
  std::string text_;
  TiffDescription description_;
  LetteredAxes axes_;  // That the pages run through.
  TiffScale scale_;
  ImageFile image_;
};

}  // namespace lambda_at::detail
