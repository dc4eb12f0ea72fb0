#pragma once

// The OME-XML in the description of a TIFF file: its images, and which pages make up each.
//
// We need only the attributes of a few elements, so reading TIFF does not need an XML library.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/tiff_description.hpp>

namespace lambda_at::detail {

/// A start tag, and the text up to the next tag.
struct XmlTag {
  std::string_view name;  // Without the prefix of its namespace.
  std::string_view attributes;
  std::string_view text;

  /// Empty if it is absent.
  std::string attribute(std::string_view key) const {
    for (std::string_view rest = attributes;;) {
      const std::size_t open = rest.find_first_of("\"'");
      const std::size_t close = open == rest.npos ? open : rest.find(rest[open], open + 1);
      if (close == rest.npos) return "";
      if (trimmed(rest.substr(0, open), " \t\r\n=") == key)
        return unescaped(rest.substr(open + 1, close - open - 1));
      rest.remove_prefix(close + 1);
    }
  }

  std::optional<std::uint64_t> count(std::string_view key) const {
    return parse_number<std::uint64_t>(attribute(key));
  }

  static std::string unescaped(std::string_view text) {
    std::string result;
    while (!text.empty()) {
      std::pair<std::string_view, char> next{text.substr(0, 1), text[0]};
      for (const auto& entity : {std::pair<std::string_view, char>("&amp;", '&'),
                                 {"&lt;", '<'},
                                 {"&gt;", '>'},
                                 {"&quot;", '"'},
                                 {"&apos;", '\''}}) {
        if (text.starts_with(entity.first)) next = entity;
      }
      result += next.second;
      text.remove_prefix(next.first.size());
    }
    return result;
  }
};

inline std::vector<XmlTag> xml_tags(std::string_view xml) {
  std::vector<XmlTag> tags;
  const auto pass = [&](std::size_t count) { xml.remove_prefix(std::min(count, xml.size())); };
  for (pass(xml.find('<')); !xml.empty(); pass(xml.find('<'))) {
    if (xml.starts_with("<!--") || xml.starts_with("<![")) {
      pass(xml.find(xml[2] == '-' ? "-->" : "]]>"));
      continue;
    }
    std::size_t end = 0;
    for (char quote = 0; end < xml.size() && (quote != 0 || xml[end] != '>'); ++end) {
      if (xml[end] == quote) {
        quote = 0;
      } else if (quote == 0 && is_one_of(xml[end], "\"'")) {
        quote = xml[end];
      }
    }
    const std::string_view inside = xml.substr(1, end - 1);
    const std::string_view name = inside.substr(0, inside.find_first_of(" \t\r\n/"));
    pass(end + 1);
    tags.push_back({name.substr(name.find(':') + 1), inside.substr(name.size()),
                    trimmed(xml.substr(0, xml.find('<')), " \t\r\n")});
  }
  return tags;
}

/// A run of directories in one file that are planes of an image, one after the other.
struct OmeRun {
  std::uint64_t first_plane = 0;
  std::uint64_t first_directory = 0;
  std::optional<std::uint64_t> count{};  // Or else all the rest of the file.
  std::string file{};                    // Empty for the one with the description.
};

struct OmeImage {
  std::string name{};
  LetteredAxes axes{};  // That the planes run through.
  TiffScale scale{};
  std::vector<OmeRun> runs{};
};

inline TiffScale ome_scale(const XmlTag& pixels) {
  TiffScale scale;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string key = std::string("PhysicalSize") + "XYZ"[axis];
    const auto size = parse_number<double>(pixels.attribute(key));
    if (!size) continue;
    const std::string unit_name = pixels.attribute(key + "Unit");
    const LengthUnit unit = length_unit(unit_name.empty() ? "um" : unit_name);
    if (scale.unit.name.empty()) scale.unit = unit;
    scale.spacing[axis] = converted(usable_spacing(*size), unit, scale.unit);
  }
  return scale;
}

/// SizeC counts the samples within a page too.
inline LetteredAxes ome_axes(const XmlTag& pixels, std::uint64_t samples_in_a_pixel) {
  LetteredAxes axes;
  const std::string order = pixels.attribute("DimensionOrder");
  for (auto letter = order.rbegin(); letter != order.rend(); ++letter) {
    if (!is_one_of(*letter, "ZCT") || is_one_of(*letter, axes.letters)) continue;
    const std::uint64_t size = pixels.count(std::string("Size") + *letter).value_or(1);
    axes.add(*letter == 'C' ? divide_up(size, samples_in_a_pixel) : size, *letter);
  }
  return axes;
}

inline OmeRun ome_run(const XmlTag& data, const LetteredAxes& axes) {
  OmeRun run{0, data.count("IFD").value_or(0), data.count("PlaneCount")};
  if (!run.count) run.count = data.count("NumPlanes");
  if (!run.count && data.count("IFD")) run.count = 1;
  for (std::size_t axis = 0; axis < axes.shape.size(); ++axis) {
    const std::uint64_t index = data.count(std::string("First") + axes.letters[axis]).value_or(0);
    if (index >= axes.shape[axis]) run.count = 0;
    run.first_plane = run.first_plane * axes.shape[axis] + index;
  }
  return run;
}

/// None if the text is not OME-XML.
inline std::vector<XmlTag> ome_tags(std::string_view text) {
  const bool is_ome = text.find("<OME") != text.npos || text.find(":OME ") != text.npos;
  return xml_tags(is_ome ? text : "");
}

/// The images in a description, as they are seen from the file with this name and UUID.
inline std::vector<OmeImage> ome_images(std::string_view xml, const std::string& file,
                                        const std::string& own_id,
                                        std::uint64_t samples_in_a_pixel) {
  std::vector<OmeImage> images;
  std::string name;
  XmlTag pixels;
  for (const XmlTag& tag : ome_tags(xml)) {
    if (tag.name == "Image") name = tag.attribute("Name");
    if (tag.name == "Pixels") {
      pixels = tag;
      images.push_back({name, ome_axes(tag, samples_in_a_pixel), ome_scale(tag)});
    }
    if (images.empty()) continue;
    OmeImage& image = images.back();
    if (tag.name == "Channel" && tag.count("SamplesPerPixel") > 0U && image.runs.empty())
      image.axes = ome_axes(pixels, *tag.count("SamplesPerPixel"));
    if (tag.name == "TiffData") image.runs.push_back(ome_run(tag, image.axes));
    // A file that was renamed still knows itself by its UUID.
    if (tag.name == "UUID" && !image.runs.empty() && (tag.text.empty() || tag.text != own_id) &&
        tag.attribute("FileName") != file)
      image.runs.back().file = tag.attribute("FileName");
  }
  return images;
}

/// An attribute of the first element of a name, or else nothing.
inline std::string ome_attribute(std::string_view xml, std::string_view element,
                                 std::string_view key) {
  for (const XmlTag& tag : ome_tags(xml)) {
    if (tag.name == element) return tag.attribute(key);
  }
  return "";
}

}  // namespace lambda_at::detail
