#pragma once

// The members of a ZIP file, stored or deflated, with the 64-bit extension too.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lambda_at/io/detail/image/binary_header.hpp>
#include <lambda_at/io/detail/image/image_size.hpp>
#include <lambda_at/io/detail/image/seekable_file.hpp>
#include <lambda_at/io/gzip.hpp>

namespace lambda_at::detail {

class ZipArchive {
 public:
  struct Member {
    std::string name;
    std::uint16_t method;
    bool is_encrypted;
    std::uint32_t checksum;
    std::uint64_t packed_size;
    std::uint64_t size;
    std::uint64_t offset;
  };

  explicit ZipArchive(Input input) : file_(std::move(input)) {
    Input directory = file_.part(file_.name(), directory_offset());
    while (directory.peek(4) == "PK\1\2") members.push_back(next_member(directory));
    if (!directory.peek(4).starts_with("PK")) directory.fail("expected the list of its members");
  }

  std::vector<Member> members;

  /// The checksum is verified when the last byte is read.
  Input open(const Member& member, const ReadLimits& limits) const {
    constexpr std::uint16_t stored = 0;
    constexpr std::uint16_t deflated = 8;
    const std::string name = file_.name() + ": " + detail::quoted(member.name);
    const BinaryHeader local = record(member.offset, 30, "PK\3\4", "the header of a member");
    Input data = file_.part(
        name, member.offset + 30 + local.field<std::uint16_t>(26) + local.field<std::uint16_t>(28),
        member.packed_size);
    if (member.is_encrypted || (member.method != stored && member.method != deflated))
      data.fail("cannot read a member that is encrypted, or compressed but not by deflate");
    if (member.size / (member.method == stored ? 1 : deflate_ratio) > *data.remaining())
      data.fail("the file is cut off: expected " + std::to_string(member.size) + " bytes");
    if (member.method == deflated) {
      limit_expansion(name, member.size, limits);
      data = inflated(std::move(data), Wrapper::none, limits);
    }
    return {name,
            [source = std::make_shared<Input>(std::move(data)), member, sum = uLong{0}](
                char* bytes, std::size_t count) mutable {
              count = source->read(bytes, std::min(count, member.size - source->offset()));
              sum = crc32_z(sum, reinterpret_cast<const Bytef*>(bytes), count);
              if (source->offset() == member.size && sum != member.checksum)
                source->fail("the data are damaged: expected another checksum");
              return count;
            },
            member.size};
  }

 private:
  BinaryHeader record(std::uint64_t offset, std::size_t size, std::string_view signature,
                      const std::string& what) const {
    Input part = file_.part(file_.name(), offset, size);
    if (part.peek(size).size() < size || !part.peek(size).starts_with(signature))
      part.fail("offset " + std::to_string(offset) + ": expected " + what);
    return {part.peek(size), std::endian::little};
  }

  /// The last record says it. Only a comment, of under 64 KiB, can follow that.
  std::uint64_t directory_offset() const {
    const std::uint64_t start = file_.size() - std::min<std::uint64_t>(file_.size(), 65535 + 42);
    const std::string tail = file_.part(file_.name(), start).read_all();
    const std::size_t end = tail.rfind("PK\5\6");
    if (end == std::string::npos || tail.size() - end < 22)
      throw InputError(file_.name() + ": the file is cut off: expected the end of a ZIP file");
    if (end < 20 || tail.compare(end - 20, 4, "PK\6\7") != 0)
      return BinaryHeader(tail, std::endian::little).field<std::uint32_t>(end + 16);
    const auto wide_end = BinaryHeader(tail, std::endian::little).field<std::uint64_t>(end - 12);
    return record(wide_end, 56, "PK\6\6", "the end of a ZIP64 file").field<std::uint64_t>(48);
  }

  static Member next_member(Input& directory) {
    constexpr std::string_view what = "the list of members";
    BinaryCursor cursor(directory);
    const BinaryHeader entry(cursor.bytes(46, what), std::endian::little);
    Member member{std::string(cursor.bytes(entry.field<std::uint16_t>(28), what)),
                  entry.field<std::uint16_t>(10),
                  (entry.field<std::uint16_t>(8) & 1) != 0,
                  entry.field<std::uint32_t>(16),
                  entry.field<std::uint32_t>(20),
                  entry.field<std::uint32_t>(24),
                  entry.field<std::uint32_t>(42)};
    Input extras = Input::from_string(
        std::string(cursor.bytes(entry.field<std::uint16_t>(30), what)), directory.name());
    cursor.skip(entry.field<std::uint16_t>(32), what);
    for (BinaryCursor extra(extras); extras.peek(4).size() == 4;) {
      const bool has_wide_numbers = extra.read<std::uint16_t>(what) == 1;
      const auto length = extra.read<std::uint16_t>(what);
      if (!has_wide_numbers) {
        extra.skip(length, what);
        continue;
      }
      for (std::uint64_t* number : {&member.size, &member.packed_size, &member.offset}) {
        if (*number == UINT32_MAX) *number = extra.read<std::uint64_t>(what);
      }
      break;
    }
    return member;
  }

  SeekableFile file_;
};

}  // namespace lambda_at::detail
