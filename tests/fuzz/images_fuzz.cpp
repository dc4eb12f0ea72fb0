// The libFuzzer targets of the image readers. LAMBDA_AT_FUZZ_TARGET names the one to run.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include <lambda_at/io/analyze.hpp>
#include <lambda_at/io/bmp.hpp>
#include <lambda_at/io/dicom.hpp>
#include <lambda_at/io/dipha.hpp>
#include <lambda_at/io/hdf5.hpp>
#include <lambda_at/io/metaimage.hpp>
#include <lambda_at/io/mgh.hpp>
#include <lambda_at/io/mrc.hpp>
#include <lambda_at/io/netpbm.hpp>
#include <lambda_at/io/nifti.hpp>
#include <lambda_at/io/npy.hpp>
#include <lambda_at/io/npz.hpp>
#include <lambda_at/io/nrrd.hpp>
#include <lambda_at/io/perseus_grid.hpp>
#include <lambda_at/io/png.hpp>
#include <lambda_at/io/tiff.hpp>
#include <lambda_at/io/vti.hpp>

using namespace lambda_at;

namespace {

const ReadLimits limits{.max_expanded_bytes = 1 << 18, .confine = {"no-such-folder"}};

struct Target {
  std::string_view name;
  bool (*recognize)(Input&);  // May be null.
  ImageFile (*read)(Input);
};

template <ImageFile (*Read)(Input, const ReadLimits&)>
ImageFile limited(Input input) {
  return Read(std::move(input), limits);
}

template <ImageFile (*Read)(Input, const ReadLimits&, Palette)>
ImageFile picture(Input input) {
  const Palette palette =
      input.remaining().value_or(0) % 2 == 0 ? Palette::greys : Palette::indices;
  return Read(std::move(input), limits, palette);
}

template <ImageFile (*Read)(Input, const ReadLimits&, const std::string&)>
ImageFile only_array(Input input) {
  return Read(std::move(input), limits, "");
}

// HDF5, PNG and TIFF are parsed by their libraries, but we unpack what those give. GDCM is left
// out, since its codecs abort on some damaged data.
constexpr Target targets[] = {
    {"analyze", is_analyze, limited<read_analyze>},
    {"bmp", is_bmp, picture<read_bmp>},
    {"dicom", nullptr, only_array<read_dicom>},
    {"dipha", is_dipha, read_dipha},
    {"hdf5", nullptr, only_array<read_hdf5>},
    {"metaimage", detail::is_metaimage, limited<read_metaimage>},
    {"mgh", is_mgh, read_mgh},
    {"mrc", is_mrc, read_mrc},
    {"netpbm", is_netpbm, read_netpbm},
    {"nifti", is_nifti, limited<read_nifti>},
    {"npy", is_npy, read_npy},
    {"npz", nullptr, only_array<read_npz>},
    {"nrrd", is_nrrd, limited<read_nrrd>},
    {"perseus_grid", is_perseus_grid, read_perseus_grid},
    {"png", is_png, picture<read_png>},
    {"tiff", is_tiff, picture<read_tiff>},
    {"vti", nullptr, only_array<read_vti>},
};

const Target& chosen_target() {
  const char* const name = std::getenv("LAMBDA_AT_FUZZ_TARGET");
  for (const Target& target : targets) {
    if (name != nullptr && target.name == name) return target;
  }
  std::fputs("Set LAMBDA_AT_FUZZ_TARGET to one of:", stderr);
  for (const Target& target : targets) std::fprintf(stderr, " %s", target.name.data());
  std::fputs("\n", stderr);
  std::exit(2);
}

void read_all_samples(const ImageFile& image) {
  constexpr std::uint64_t run = 100;
  std::vector<char> samples(run * sample_size(image.type));
  for (std::uint64_t left = voxel_count(image.shape); left > 0; left -= std::min(left, run))
    image.read(samples.data(), std::min(left, run));
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Target& target = chosen_target();
  // A header may name other files, so it is confined to a folder that does not exist.
  Input input = Input::from_string({data, data + size}, "no-such-folder/input");
  try {
    if (target.recognize != nullptr) target.recognize(input);
    read_all_samples(target.read(std::move(input)));
  } catch (const Error& error) {
    if (!std::string_view(error.what()).starts_with("no-such-folder/input: ")) std::abort();
  }
  return 0;
}
