#pragma once

// Opt-in: needs GDCM, through the CMake target LambdaAT::dicom.

#include <gdcmImage.h>
#include <gdcmSequenceOfFragments.h>
#include <gdcmTrace.h>

#include <cstdint>
#include <string>

#include <lambda_at/io/detail/image/dicom/pixel_format.hpp>

namespace lambda_at::detail {

/// A dicom::Decoder. The header of the data must agree with the format, or GDCM may abort.
inline Bytes decode_by_gdcm(const dicom::PixelFormat& format, const std::string& data) {
  using Photometric = gdcm::PhotometricInterpretation;
  gdcm::Trace::WarningOff();
  gdcm::Trace::ErrorOff();
  gdcm::Fragment fragment;
  fragment.SetByteValue(data.data(), static_cast<std::uint32_t>(data.size()));
  const gdcm::SmartPointer<gdcm::SequenceOfFragments> fragments = new gdcm::SequenceOfFragments;
  fragments->AddFragment(fragment);
  gdcm::DataElement pixels(gdcm::Tag(0x7FE0, 0x0010));
  pixels.SetValue(*fragments);

  gdcm::Image image;
  image.SetNumberOfDimensions(2);
  image.SetDimension(0, format.columns);
  image.SetDimension(1, format.rows);
  image.SetPixelFormat(gdcm::PixelFormat(format.channels, format.bits, format.stored_bits,
                                         static_cast<std::uint16_t>(format.stored_bits - 1),
                                         format.kind == SampleFormat::signed_integer ? 1 : 0));
  image.SetPhotometricInterpretation(format.channels == 1
                                         ? Photometric::MONOCHROME2
                                         : Photometric::GetPIType(format.photometric.c_str()));
  image.SetTransferSyntax(gdcm::TransferSyntax::GetTSType(format.syntax.c_str()));
  image.SetDataElement(pixels);
  Bytes samples(format.sample_count() * format.sample().size);
  try {
    if (image.GetBuffer(reinterpret_cast<char*>(samples.data())) &&
        image.GetBufferLength() == samples.size())
      return samples;
  } catch (const gdcm::Exception&) {
    return {};
  }
  return {};
}

}  // namespace lambda_at::detail
