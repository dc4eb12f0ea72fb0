#pragma once

// The few entries of DICOM's dictionary (PS3.6) that we need.

#include <cstdint>
#include <string_view>

namespace lambda_at::detail::dicom {

/// The group in the high half, and the element in the low.
enum class Tag : std::uint32_t {
  transfer_syntax = 0x0002'0010,
  image_type = 0x0008'0008,
  instance_uid = 0x0008'0018,
  series_description = 0x0008'103E,
  slice_thickness = 0x0018'0050,
  echo_time = 0x0018'0081,
  slice_spacing = 0x0018'0088,
  trigger_time = 0x0018'1060,
  frame_time = 0x0018'1063,
  frame_times = 0x0018'1065,
  imager_pixel_spacing = 0x0018'1164,
  effective_echo_time = 0x0018'9082,
  echo_group = 0x0018'9114,
  series_uid = 0x0020'000E,
  series_number = 0x0020'0011,
  acquisition_number = 0x0020'0012,
  instance_number = 0x0020'0013,
  position = 0x0020'0032,
  orientation = 0x0020'0037,
  temporal_position = 0x0020'0100,
  content_group = 0x0020'9111,
  position_group = 0x0020'9113,
  orientation_group = 0x0020'9116,
  temporal_index = 0x0020'9128,
  samples_per_pixel = 0x0028'0002,
  photometric = 0x0028'0004,
  planar_configuration = 0x0028'0006,
  frame_count = 0x0028'0008,
  rows = 0x0028'0010,
  columns = 0x0028'0011,
  pixel_spacing = 0x0028'0030,
  bits_allocated = 0x0028'0100,
  bits_stored = 0x0028'0101,
  high_bit = 0x0028'0102,
  pixel_representation = 0x0028'0103,
  rescale_intercept = 0x0028'1052,
  rescale_slope = 0x0028'1053,
  modality_table = 0x0028'3000,
  measures_group = 0x0028'9110,
  rescale_group = 0x0028'9145,
  total_columns = 0x0048'0006,
  segment_group = 0x0062'000A,
  segment_number = 0x0062'000B,
  frame_offsets = 0x3004'000C,
  dose_scaling = 0x3004'000E,
  shared_groups = 0x5200'9229,
  frame_groups = 0x5200'9230,
  float_pixels = 0x7FE0'0008,
  double_pixels = 0x7FE0'0009,
  pixels = 0x7FE0'0010,
  item = 0xFFFE'E000,
  item_end = 0xFFFE'E00D,
  sequence_end = 0xFFFE'E0DD,
};

inline bool is_pixel_data(Tag tag) {
  return tag == Tag::pixels || tag == Tag::float_pixels || tag == Tag::double_pixels;
}

/// The sequences in which a file of many frames keeps what older files have at the top level.
/// Others may hold the same attributes for something else, such as an icon.
inline bool is_followed(Tag tag) {
  using enum Tag;
  return tag == shared_groups || tag == frame_groups || tag == echo_group || tag == content_group ||
         tag == position_group || tag == orientation_group || tag == measures_group ||
         tag == rescale_group || tag == segment_group;
}

inline constexpr std::string_view deflated_syntax = "1.2.840.10008.1.2.1.99";
inline constexpr std::string_view run_length_syntax = "1.2.840.10008.1.2.5";
/// The kinds of JPEG, JPEG-LS and JPEG 2000 add a number to this.
inline constexpr std::string_view jpeg_syntaxes = "1.2.840.10008.1.2.4.";

}  // namespace lambda_at::detail::dicom
