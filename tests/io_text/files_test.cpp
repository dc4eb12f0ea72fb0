#include <filesystem>
#include <lambda_at/io/detail/text/tokenizer.hpp>
#include <lambda_at/io/output_file.hpp>
#include <lambda_at/io/sms.hpp>
#include <lambda_at/io/text.hpp>

#include "support/catch.hpp"
#include "support/workspace.hpp"
#include "texts.hpp"

using namespace lambda_at;

namespace {

std::string decoded(const std::string& bytes) {
  Input input = piped(bytes, 3);
  decode_text(input);
  decode_text(input);
  return input.read_all();
}

}  // namespace

TEST_CASE("UTF-16 becomes UTF-8, with or without a mark") {
  const auto order = GENERATE(std::endian::little, std::endian::big);
  CHECK(decoded(utf16(u"\uFEFF上 é 😀\r\n", order)) == "上 é 😀\r\n");
  CHECK(decoded(utf16(u"Ж é 😀\n", order)) == "Ж é 😀\n");
  CHECK(decoded(utf16(u"1 2", order)) == "1 2");
  CHECK(read_sms(text(utf16(u"1 1 M\n1 1 7\n0 0 0\n", order))).at(0, 0) == 7);
  CHECK_THROWS_WITH(decoded(utf16(u"\uFEFF1 2", order) + "3"),
                    mentions("offset 8: the file is cut"));
  CHECK_THROWS_WITH(decoded(utf16(std::u16string{0xFEFF, 0xD800, u'1'}, order)),
                    mentions("damaged"));
}

TEST_CASE("binary data are not decoded") {
  const std::string grey_samples = utf16(u"AB\nCD EF\nGH IJKLMNOPQRSTUVWXYZ", std::endian::big);
  for (const std::string& bytes :
       {"P5 6 5 300\n" + grey_samples, "P5  6 5 300\n" + grey_samples,
        "\xFF\xFE" + std::string(82, '\0'), "\xEF\xBB\xBF" + std::string(81, '\0')}) {
    CHECK(decoded(bytes) == bytes);
  }
}

TEST_CASE("a line with no end does not fill the memory") {
  Input input("f", [](char* bytes, std::size_t count) {
    std::fill_n(bytes, count, 'a');
    return count;
  });
  CHECK_THROWS_WITH(detail::Tokenizer(input).rest_of_line(), mentions("limit of 64 MiB"));
}

TEST_CASE("a file is replaced only by a commit") {
  namespace fs = std::filesystem;
  const Workspace folder;
  const auto path = folder.write("kept", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
  const auto write = [&](const fs::path& target, bool fails) {
    OutputFile file(target);
    file.stream() << "new" << std::flush;
    CHECK(folder.read("kept") == "old");
    if (fails) file.stream().setstate(std::ios::badbit);
    file.commit();
  };
  OutputFile(path).stream() << "abandoned";
  CHECK_THROWS_WITH(write(path, true), mentions("kept: cannot write it"));
  CHECK(folder.read("kept") == "old");
  CHECK(std::distance(fs::directory_iterator(folder.path("")), fs::directory_iterator()) == 1);

  fs::create_symlink(path, folder.path("link"));
  write(folder.path("link"), false);
  CHECK(folder.read("kept") == "new");
  CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));

  CHECK_THROWS_WITH(OutputFile(folder.path("none/file")), mentions("none/file: cannot write it"));
  CHECK_THROWS_WITH(OutputFile(folder.path("")), mentions("it is a folder"));
}
