#include <lambda_at/io/gzip.hpp>
#include <lambda_at/io/npy.hpp>

#include "image_files.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"

using namespace lambda_at;

TEST_CASE("gzip: members are joined, and other data pass as they are") {
  Random random(2);
  std::string noise(300000, ' ');
  for (char& c : noise) c = static_cast<char>(random.word());
  const std::string members = gzipped(noise) + gzipped("") + gzipped("end");
  CHECK((decompressed(pipe_of(members)).read_all() == noise + "end"));
  CHECK(decompressed(file_of("\x1f plain")).read_all() == "\x1f plain");
}

TEST_CASE("gzip: the limit is exact, and names its option") {
  const auto expand = [](std::uint64_t limit) {
    return decompressed(file_of(gzipped(std::string(1000, 'a'))), {.max_expanded_bytes = limit})
        .read_all();
  };
  CHECK(expand(1000).size() == 1000);
  CHECK_THROWS_AS(expand(999), LimitError);
  CHECK_THROWS_WITH(expand(999), mentions("scan") && mentions("`max_expanded_bytes`"));
}

TEST_CASE("gzip: the checksum after the last sample is verified") {
  std::string bytes = gzipped(npy_file("|u1", "100000,", std::string(100000, 'a')));
  const auto read = [](const std::string& file) {
    return values_of(read_npy(decompressed(file_of(file))));
  };
  CHECK_THROWS_WITH(read(bytes.substr(0, bytes.size() - 1)),
                    mentions("scan") && mentions("cut off"));
  bytes[bytes.size() - 6] ^= 1;
  CHECK_THROWS_WITH(read(bytes), mentions("scan") && mentions("damaged"));
}

TEST_CASE("gzip: a header that claims more than the data can expand to is refused at once") {
  // More samples than are looked ahead at, so only the size of the file can tell.
  const std::string samples(5 << 20, 'a');
  const auto open = [&](const std::string& shape) {
    return read_npy(decompressed(file_of(gzipped(npy_file("|u1", shape, samples)))));
  };
  CHECK(open("5, 1024, 1024").shape == Shape{5, 1024, 1024});
  CHECK_THROWS_WITH(open("1000, 1000, 1000"),
                    mentions("1000000000 bytes") && mentions("of gzip data"));
}
